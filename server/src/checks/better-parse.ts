export * from './detection/better-parse';
