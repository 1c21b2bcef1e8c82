// Prints what Khronos' validator says of each glTF file, as a JSON list.
// Usage: node validate.cjs CHECKERS_FOLDER FILE...
const fs = require('node:fs');
const path = require('node:path');

const [checkers, ...files] = process.argv.slice(2);
const validator = require(path.join(checkers, 'node_modules', 'gltf-validator'));

const reports = files.map(async (file) => (await validator.validateBytes(new Uint8Array(fs.readFileSync(file)))).issues.messages);
Promise.all(reports).then((all) => console.log(JSON.stringify(all)));
