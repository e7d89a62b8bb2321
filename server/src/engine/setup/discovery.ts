// Finds a file's translation, links and N-best list with no set-up. It starts from the file that was opened,
// and reads others only when their names or first ids make them likely.
import path from 'node:path';
import { getOrAdd } from '../../learn/collections';
import { folderStamp, listFolder, type Listing, ringsAround } from '../../runtime/folders';
import {
  inNaturalOrder,
  languagesOf,
  linkDirection,
  markOf,
  nameParts,
  namesLinks,
  namesSource,
  namesTreebank,
  stemOf,
  withoutSplit,
} from './file-names';
import type { Plan, Section } from './plan';
import type { Samples } from './samples';

const MOST_PARTNERS = 40;
/** Any XML file has to be opened to tell whether it holds links, so they are sought only as far as a sister folder. */
const NODE_LINK_RINGS = 3;

export class Discovery {
  private readonly listings = new Map<string, Listing>();
  private readonly changedAt = new Map<string, number | undefined>();
  private readonly partners = new Map<string, string[]>();

  /** It remembers what it has seen, so a new one is needed when files come or go. */
  constructor(
    private readonly rootOf: (file: string) => string,
    private readonly excludes: (file: string) => boolean,
    private readonly samples: Samples,
  ) {}

  private listNow(folder: string): Listing {
    const { files, folders } = listFolder(folder);
    return { files: files.filter((file) => !this.excludes(file)), folders };
  }

  private readonly list = (folder: string): Listing =>
    getOrAdd(this.listings, folder, () => {
      this.changedAt.set(folder, folderStamp(folder));
      return this.listNow(folder);
    });

  private beside(file: string): string[] {
    return this.list(path.dirname(file)).files.filter((other) => other !== file);
  }

  /** Whether a folder that was looked at has gained or lost a file. */
  isOutOfDate(): boolean {
    return [...this.listings].some(([folder, listing]) => {
      const stamp = folderStamp(folder);
      if (stamp === this.changedAt.get(folder)) return false;
      // Saving a file through a temporary one changes the stamp too.
      const differs = JSON.stringify(this.listNow(folder)) !== JSON.stringify(listing);
      if (!differs) this.changedAt.set(folder, stamp);
      return differs;
    });
  }

  /** The nearest files that translate this one, and any further off that a link file beside it names. */
  partnersOf(file: string): string[] {
    const known = this.partners.get(file);
    if (known) return known;
    const linkFiles = this.beside(file).filter(namesLinks);
    const isLinkedWith = (other: string): boolean =>
      linkFiles.some((links) => ['forward', 'backward'].includes(linkDirection(links, other, file) ?? ''));
    let found: string[] = [];
    for (const ring of ringsAround(path.dirname(file), this.rootOf(file), this.list)) {
      const others = ring.filter((other) => other !== file);
      const named = others.filter((other) => languagesOf(file, other) && (found.length === 0 || isLinkedWith(other)));
      found.push(...named.slice(0, MOST_PARTNERS).filter((other) => this.translates(file, other)));
      if (found.length === 0) {
        const sharingIds = others.filter((other) => namesTreebank(other) && this.samples.shareIds(file, other));
        found = sharingIds.slice(0, MOST_PARTNERS).filter((other) => this.samples.beginParallel(file, other));
      }
      if (found.length && (linkFiles.length === 0 || found.some(isLinkedWith))) break;
    }
    this.partners.set(file, found);
    return found;
  }

  /** For files whose names differ only in a language. */
  private translates(file: string, other: string): boolean {
    const kinds = [this.samples.kindOf(file), this.samples.kindOf(other)];
    if (!kinds.every((kind) => kind === 'text' || kind === 'treebank')) return false;
    if (kinds.every((kind) => kind === 'text')) {
      const endings = [path.extname(file), path.extname(other)];
      const endInLanguage = languagesOf(file, other)?.every((code, n) => endings[n].toLowerCase() === `.${code}`);
      // Their faults are worth reporting even when the lines are out of step.
      if (endInLanguage) return true;
      if (endings[0] !== endings[1] || !/^\.(txt|tok)$/.test(endings[0])) return false;
    }
    return this.samples.beginParallel(file, other) || this.samples.areParallel(file, other);
  }

  /** Every way to read the file as part of a corpus, the likeliest first. */
  plansFor(file: string): Plan[] {
    const kind = this.samples.kindOf(file);
    if (kind === 'nbest') {
      const treebank = this.beside(file).find((other) => this.nbestOf(other) === file);
      return treebank ? this.plansFor(treebank) : [];
    }
    if (kind === 'links') return this.plansUsing(file);
    if (kind === 'node-links') return this.plansNamedBy(file);
    if (kind === 'bitext') {
      const links = this.beside(file).filter((other) => namesLinks(other) && linkDirection(other, file, file));
      const tokenize = links.length === 0 && this.samples.isRaw(file);
      return [{ sections: [{ source: [], target: [file], links: links.slice(0, 1) }], tokenize }];
    }
    if (kind === undefined) return [];
    const named = file.endsWith('.xml') ? this.beside(file).flatMap((other) => this.plansNamedBy(other)) : [];
    const linked = named.filter(({ sections: [{ source, target }] }) => [...source, ...target].includes(file));
    const plans = linked.length ? linked : this.partnersOf(file).map((partner) => this.planOf(file, partner));
    if (plans.length === 0) return kind === 'treebank' ? [this.alone(file)] : [];
    const merit = ({ sections }: Plan): number => {
      const [{ source, target, links }] = sections;
      const hasPivot = namesSource(source[0], target[0]) || namesSource(target[0], source[0]);
      const areTreebanks = namesTreebank(source[0]) && namesTreebank(target[0]);
      const endAlike = path.extname(source[0]) === path.extname(target[0]);
      return 8 * links.length + 4 * Number(hasPivot) + 2 * Number(areTreebanks) + Number(endAlike);
    };
    return plans.sort((a, b) => merit(b) - merit(a));
  }

  /** A plan for each link file that names the file's words or nodes, however many there are for one pair. */
  linkedPlansFor(file: string): Plan[] {
    const rings = [...ringsAround(path.dirname(file), this.rootOf(file), this.list)];
    const isOwn = ({ sections: [{ source, target }] }: Plan): boolean => [...source, ...target].includes(file);
    const nearby = file.endsWith('.xml') ? rings.slice(0, NODE_LINK_RINGS).flat() : [];
    const named = nearby.flatMap((other) => this.plansNamedBy(other)).filter(isOwn);
    const linkFiles = rings.flat().filter(namesLinks);
    if (linkFiles.length === 0 || !['treebank', 'text'].includes(this.samples.kindOf(file) ?? '')) return named;
    // A translation in another folder may know of this file, although this one has a nearer translation.
    const afar = linkFiles
      .filter((links) => path.dirname(links) !== path.dirname(file))
      .flatMap((links) =>
        this.beside(links).filter((other) => languagesOf(file, other) && linkDirection(links, file, other)),
      )
      .filter((other) => this.partnersOf(other).includes(file));
    const plans = [...new Set([...this.partnersOf(file), ...afar])].flatMap((partner) => {
      const plan = this.planOf(file, partner);
      const others = [...new Set([...this.beside(file), ...this.beside(partner)])]
        .filter(namesLinks)
        .flatMap((links): Plan[] => {
          const direction = linkDirection(links, file, partner);
          const isShared = plan.sections.length > 1 && nameParts(links).length <= 2;
          if (!direction || direction === 'unsaid' || isShared) return [];
          const [source, target] = direction === 'forward' ? [file, partner] : [partner, file];
          return [{ sections: [{ source: [source], target: [target], links: [links] }] }];
        });
      return [...others, { ...plan, sections: plan.sections.filter(({ links }) => links.length) }];
    });
    return [...named, ...plans];
  }

  private plansNamedBy(links: string): Plan[] {
    const [source, target] = links.endsWith('.xml') ? this.samples.treebanksNamedBy(links) : [];
    return source && target ? [{ sections: [{ source: [source], target: [target], links: [links] }] }] : [];
  }

  private plansUsing(links: string): Plan[] {
    const parts = new Set(nameParts(links));
    const shared = (file: string): number => nameParts(file).filter((part) => parts.has(part)).length;
    const owners = this.beside(links).filter((other) => !namesLinks(other) && shared(other) > 0);
    for (const owner of owners.sort((a, b) => shared(b) - shared(a)).slice(0, MOST_PARTNERS)) {
      if (this.samples.kindOf(owner) === 'links') continue;
      const plans = this.plansFor(owner).filter(({ sections }) => sections.some((part) => part.links.includes(links)));
      if (plans.length) return plans;
    }
    return [];
  }

  private nbestOf(treebank: string): string | undefined {
    if (!namesTreebank(treebank)) return undefined;
    return [`${stemOf(treebank)}.nbest`, `${path.basename(treebank)}.nbest`]
      .map((name) => path.join(path.dirname(treebank), name))
      .find((list) => this.list(path.dirname(treebank)).files.includes(list));
  }

  private withLists(plan: Plan): Plan {
    const treebanks = plan.sections.flatMap(({ source, target }) => [...source, ...target]);
    const lists = treebanks.map((treebank) => [treebank, this.nbestOf(treebank)]).filter(([, list]) => list);
    return { ...plan, nbest: Object.fromEntries(lists) as Record<string, string> };
  }

  /** A configured pair, with the link file and N-best lists beside it where twintree.json names none. */
  completed(plan: Plan): Plan {
    const [{ source, target, links }] = plan.sections;
    const found =
      source.length === 1 && target.length === 1 && !links.length ? this.linksOf(source[0], target[0]) : undefined;
    const sections =
      found && found.direction !== 'backward' ? [{ source, target, links: [found.links] }] : plan.sections;
    return { ...plan, sections, nbest: { ...this.withLists(plan).nbest, ...plan.nbest } };
  }

  private alone(file: string): Plan {
    const parts = this.beside(file).filter((other) => withoutSplit(other) === withoutSplit(file));
    return this.withLists({ sections: [{ source: [], target: inNaturalOrder([file, ...parts]), links: [] }] });
  }

  private linksOf(source: string, target: string): { links: string; direction: string } | undefined {
    const found = [...new Set([...this.beside(target), ...this.beside(source)])].filter(namesLinks).flatMap((links) => {
      const direction = linkDirection(links, source, target);
      return direction ? { links, direction } : [];
    });
    // Among three languages, `news.align` could belong to any two.
    const fits = (links: string): boolean =>
      this.partnersOf(target).length < 2 || this.samples.linksFit(links, source, target);
    return found.find(({ direction }) => direction !== 'unsaid') ?? found.find(({ links }) => fits(links));
  }

  private planOf(file: string, partner: string): Plan {
    const [first, second] = [file, partner].sort();
    let [source, target] = namesSource(second, first) ? [second, first] : [first, second];
    const direction = this.linksOf(source, target)?.direction;
    if (direction === 'backward') [source, target] = [target, source];
    const couples = this.couplesLike(source, target);
    const sections = couples.map(([source, target]): Section => {
      const found = this.linksOf(source, target);
      const isOwn =
        found && (couples.length === 1 || nameParts(found.links).length > 2 || found.direction === 'unsaid');
      const links = isOwn && found.direction !== 'backward' ? [found.links] : [];
      return { source: [source], target: [target], links };
    });
    // Links count the words between spaces.
    const tokenize = !direction && (this.samples.isRaw(source) || this.samples.isRaw(target));
    return this.withLists({ sections, turnToFit: direction === 'unsaid', tokenize });
  }

  /** A corpus that is split over many files: every couple in the same folders that is named in the same way. */
  private couplesLike(source: string, target: string): [string, string][] {
    // N-best lists are too large to load unasked.
    if (!namesTreebank(target) || this.nbestOf(source) || this.nbestOf(target)) return [[source, target]];
    const byName = (file: string, mark: string): Map<string, string> => {
      const isMarked = nameParts(file).includes(mark);
      const alike = this.list(path.dirname(file)).files.filter(
        (other) => path.extname(other) === path.extname(file) && (!isMarked || nameParts(other).includes(mark)),
      );
      const unmarked = (other: string): string[] => nameParts(other).filter((part) => part !== mark);
      return new Map(alike.map((other) => [unmarked(other).join(), other]));
    };
    const sources = byName(source, markOf(source, target));
    const couples = new Map([[target, source]]);
    for (const [name, other] of byName(target, markOf(target, source))) {
      const partner = sources.get(name);
      const isNew = partner && partner !== other && partner !== source && other !== target;
      if (isNew && !this.nbestOf(partner) && !this.nbestOf(other) && this.samples.beginParallel(partner, other))
        couples.set(other, partner);
    }
    return inNaturalOrder([...couples.keys()]).map((other) => [couples.get(other) ?? source, other]);
  }
}
