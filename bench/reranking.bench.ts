import { rebuildDefaults } from './reranking/defaults';

void rebuildDefaults();
