export { applyChanges, editsOf } from '../engine/editing/alterations';
