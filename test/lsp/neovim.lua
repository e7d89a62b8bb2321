-- A sitting in Neovim, after the set-up from the manual. It writes what it saw to seen.json.
local seen = {}

local function await(what, probe)
  assert(vim.wait(60000, probe, 20), 'Waited in vain for ' .. what)
end

local function request(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, method, params, 60000))
  return answer.result
end

local function links()
  return vim.api.nvim_buf_get_lines(vim.fn.bufnr('en-de.align'), 0, 1, true)[1]
end

local function save()
  vim.cmd('silent write')
  await('the links to be saved', function() return vim.fn.readfile('en-de.align')[1] == links() end)
  return links()
end

local function sitting()
  vim.cmd('edit de.conllu')
  local function errors() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
  await('an error', function() return #errors() > 0 end)
  seen.errorLine = errors()[1].lnum
  vim.api.nvim_win_set_cursor(0, { seen.errorLine + 1, 0 })
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes('<M-CR>', true, true, true), 'x', false)
  await('the fix', function() return #errors() == 0 end)
  -- A key would end the undo block here.
  vim.cmd('let &undolevels = &undolevels')

  vim.fn.search('Hunde\\zshütte\\t', 'w')
  seen.hover = request('textDocument/hover').contents
  seen.definition = request('textDocument/definition')[1]
  local here = vim.lsp.util.make_position_params(0, 'utf-16').position
  local actions = request('textDocument/codeAction', { range = { start = here, ['end'] = here }, context = { diagnostics = {} } })
  local split = vim.tbl_filter(function(action) return action.title:find('^Split into') end, actions)[1]
  vim.lsp.buf_request_sync(0, 'workspace/executeCommand', split.command, 60000)
  seen.split = save()
  vim.cmd('silent undo')
  await('the links to be undone', function() return links() ~= seen.split end)
  seen.undone = save()
end

local _, failure = pcall(sitting)
seen.failure = failure and failure .. vim.fn.execute('messages')
vim.fn.writefile({ vim.json.encode(seen) }, 'seen.json')
vim.cmd('qall!')
