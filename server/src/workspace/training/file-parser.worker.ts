import type { BilingualParser } from '../../parse/bilingual';
import { type FileParserRequest, trainFileParser } from '../../parse/file-parser';
import { cached, cacheKey } from '../storage/cache';
import { serveJob } from '../threads';

serveJob<FileParserRequest, BilingualParser>((request, progress) =>
  cached(cacheKey('file-parser', [request]), () => trainFileParser(request, progress)),
);
