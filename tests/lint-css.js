// Holds a style sheet against the grammar of CSS. usage: node lint-css.js FILE
const css = require('css-tree');
const file = process.argv[2];

function complain(line, message) {
    console.error(`${file}:${line}: ${message}`);
    process.exitCode = 1;
}

const sheet = css.parse(require('fs').readFileSync(file, 'utf8'),
    {positions: true, onParseError: error => complain(error.line, error.message)});
css.walk(sheet, node => {
    const error = node.type === 'Declaration' && css.lexer.matchDeclaration(node).error;
    if (error)
        complain(node.loc.start.line, `${node.property}: ${error.message}`);
});
