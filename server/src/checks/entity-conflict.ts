export * from './detection/entity/conflicts';
