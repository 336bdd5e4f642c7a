/** The default export of the entry point `name`: of the module that `import` gets, wherever that can be required. */
module.exports = function loadPlugin(name) {
  try {
    return require(`../dist/node/${name}.js`).default;
  } catch {
    // Jest cannot require an ES module. Any other fault is in both builds, and is thrown from here.
    return require(`../dist/commonjs/${name}.cjs`).default;
  }
};
