// `require` gives the function itself. Its `default` is for configurations that were compiled from ES modules.
const jsonTracer = require('./load-plugin.cjs')('webpack');

module.exports = Object.assign(jsonTracer, { default: jsonTracer });
