// The ICU that we ship knows Unicode 16, and links were first counted with Unicode 17. A character whose class for word
// breaking differs between the two is replaced by one as long that has the newer class in both.

const STAND_INS: [standIn: string, ranges: string][] = [
  // Letters, marks and digits.
  ['a', `b8 88f c5c cdc a7ce-a7cf a7d2 a7d4 a7f1`],
  [
    '\u{10000}',
    `10940-10959 10ec5-10ec7 11db0-11ddb 16ea0-16eb8 16ebb-16ed3 1e6c0-1e6de 1e6e0-1e6e2 1e6e4-1e6e5
    1e6e7-1e6ed 1e6f0-1e6f4 1e6fe-1e6ff`,
  ],
  ['\u0300', `1acf-1add 1ae0-1aeb`],
  ['\u{101fd}', `10efa-10efb 11b60-11b67 1e6e3 1e6e6 1e6ee-1e6ef 1e6f5`],
  ['\u{104a0}', `11de0-11de9`],
  // Han characters, for which one stands that is in no dictionary either.
  ['\u{323af}', `16ff2-16ff6 2b73a-2b73f 2cea2-2cead 323b0-33479`],
  // Symbols that are no longer pictographs, and so do not cling to a zero-width joiner.
  [
    '!',
    `2388 2605 2607-260d 260f-2610 2612 2616-2617 2619-261c 261e-261f 2621 2624-2625 2627-2629 262b-262d
    2630-2637 263b-263f 2641 2643-2647 2654-265e 2661-2662 2664 2667 2669-267a 267c-267d 2680-2685 2690-2691
    2698 269a 269d-269f 26a2-26a6 26a8-26a9 26ac-26af 26b2-26bc 26bf-26c3 26c6-26c7 26c9-26cd 26d0 26d2
    26d5-26e8 26eb-26ef 26f6 26fb-26fc 26fe-2701 2703-2704 270e 2710-2711 2765-2767`,
  ],
  [
    '\u{10100}',
    `1f000-1f003 1f005-1f02b 1f030-1f093 1f0a0-1f0ae 1f0b1-1f0bf 1f0c1-1f0ce 1f0d1-1f0f5 1f10d-1f10f 1f12f
    1f16c-1f16f 1f1ad 1f260-1f265 1f322-1f323 1f394-1f395 1f398 1f39c-1f39d 1f3f1-1f3f2 1f3f6 1f4fe
    1f546-1f548 1f54f 1f568-1f56e 1f571-1f572 1f57b-1f586 1f588-1f589 1f58e-1f58f 1f591-1f594 1f597-1f5a3
    1f5a6-1f5a7 1f5a9-1f5b0 1f5b3-1f5bb 1f5bd-1f5c1 1f5c5-1f5d0 1f5d4-1f5db 1f5df-1f5e0 1f5e2 1f5e4-1f5e7
    1f5e9-1f5ee 1f5f0-1f5f2 1f5f4-1f5f9 1f6c6-1f6ca 1f6d3-1f6d4 1f6e6-1f6e8 1f6ea 1f6f1-1f6f2 1f774-1f77f
    1f7d5-1f7d9 1f8b0-1f8bb 1f8c0-1f8c1 1f8d0-1f8d8 1fa00-1fa57 1fa60-1fa6d`,
  ],
];

const groupOf = (ranges: string): string => `([${ranges.replace(/\s*([\da-f]+)/g, '\\u{$1}')}])`;

const CHANGED = new RegExp(STAND_INS.map(([, ranges]) => groupOf(ranges)).join('|'), 'gu');

export const withStandIns = (text: string): string =>
  text.replace(CHANGED, (_, ...groups: unknown[]) => STAND_INS[groups.findIndex(Boolean)][0]);
