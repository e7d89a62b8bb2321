import type { BilingualParser } from '../../methods/parse/bilingual';
import { type FileParserRequest, trainFileParser } from '../../methods/parse/file-parser';
import { cached, cacheKey } from '../../runtime/cache';
import { serveJob } from '../../runtime/jobs';

serveJob<FileParserRequest, BilingualParser>((request, progress) =>
  cached(cacheKey('file-parser', [request]), () => trainFileParser(request, progress)),
);
