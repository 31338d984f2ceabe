// Writes config.schema.json from the options. A test keeps it current.
import { join } from 'node:path';
import { configJsonSchema } from '../formats/config.js';
import { jsonText } from '../formats/json.js';
import { writeAtomically } from '../formats/write.js';
import { PACKAGE_ROOT } from '../gen/root.js';

writeAtomically(join(PACKAGE_ROOT, 'config.schema.json'), jsonText(configJsonSchema()));
