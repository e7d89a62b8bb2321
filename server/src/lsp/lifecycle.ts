// LSP allows no work before `initialize` or after `shutdown`.
import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from 'vscode-languageserver';

const TOO_EARLY = '$/twintree/tooEarly';
const TOO_LATE = '$/twintree/tooLate';

/** Drops a notification that is out of turn, and hands such a request to `refuseOutOfTurn`. */
export function inTurnOnly(): MessageStrategy {
  let refusal: string | undefined = TOO_EARLY;
  return {
    handleMessage(message, next) {
      if (Message.isNotification(message)) return refusal && message.method !== 'exit' ? undefined : next(message);
      if (!Message.isRequest(message)) return next(message);
      if (refusal === TOO_EARLY && message.method === 'initialize') refusal = undefined;
      if (refusal) return next(Object.assign(message, { method: refusal }));
      if (message.method === 'shutdown') refusal = TOO_LATE;
      return next(message);
    },
  };
}

export function refuseOutOfTurn(connection: Connection): void {
  connection.onRequest(TOO_EARLY, () => new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.'));
  connection.onRequest(TOO_LATE, () => new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.'));
}
