export * from './detection/entity/usage';
