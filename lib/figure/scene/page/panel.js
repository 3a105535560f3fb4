// What stands beside the figure: the legend, the search, and the rows of the chosen samples.
/* global data, scene, samples, byId, printedFigure, layout, treeView, mapView, paintItem, redraw,
   LABEL_PITCH */
/* exported choice, choose, startPanel, showLegend */

const MOST_LISTED = 300;

// The samples that were clicked or found, and those under the pointer.
const choice = {held: [], pointed: []};

function element(parent, tag, text = '') {
    const child = parent.appendChild(document.createElement(tag));
    child.textContent = text;
    return child;
}

function addButton(parent, text, action) {
    const button = element(parent, 'button', text);
    button.addEventListener('click', action);
    return button;
}

function showRow(details, sample) {
    const table = element(details, 'table'), seen = new Set();
    for (let i = 0; i < sample.cells.length; i += 2) {
        if (seen.has(sample.cells[i]))
            continue;
        seen.add(sample.cells[i]);
        const row = element(table, 'tr');
        element(row, 'th', data.columns[sample.cells[i]]);
        element(row, 'td', sample.cells[i + 1]);
    }
    if (!sample.place)
        element(details, 'p', 'This sample has no site on the map.');
}

function showList(details, chosen) {
    const list = element(details, 'ul');
    for (const sample of chosen.slice(0, MOST_LISTED))
        addButton(element(list, 'li'), sample.name, () => goTo(sample, chosen));
    if (chosen.length > MOST_LISTED)
        element(list, 'li', `and ${(chosen.length - MOST_LISTED).toLocaleString('en')} more`);
}

// `among` is the list that a single sample was picked from.
function choose(chosen, among) {
    const details = byId('details');
    choice.held = chosen;
    details.textContent = '';
    if (chosen.length > 0) {
        const close = addButton(details, '×', () => choose([]));
        close.className = 'close';
        close.setAttribute('aria-label', 'Close');
        element(details, 'h2', chosen.length === 1 ? chosen[0].name :
            `${chosen.length.toLocaleString('en')} samples`);
        if (chosen.length === 1)
            showRow(details, chosen[0]);
        else
            showList(details, chosen);
        details.parentNode.scrollTop = 0;
    }
    if (among && among.length > 1)
        addButton(details, `Back to all ${among.length.toLocaleString('en')}`, () => choose(among));
    redraw();
}

function goTo(sample, among) {
    treeView.reveal(sample.leaf, 1.2 * LABEL_PITCH);
    if (sample.place)
        mapView.reveal(sample.x, sample.y);
    choose([sample], among);
    redraw(treeView, mapView);
}

// Without regard to case, accents, or underscores for spaces.
const fold = text =>
    text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').replace(/_/g, ' ').toLowerCase();

// For each choice of column, each sample's text there.
const searched = new Map();

function textsIn(column) {
    const textOf = ({name, leaf, cells}) => cells.filter((cell, i) =>
        i % 2 === 1 && (column === '' || String(cells[i - 1]) === column))
        .concat(column === '' || column === 'name' ? [name, data.labels[leaf]] : []).join('\n');
    if (!searched.has(column))
        searched.set(column, samples.map(sample => fold(textOf(sample))));
    return searched.get(column);
}

// A text that is the whole of some name or cell finds only those, so that a1 does not find a10.
function search() {
    const wanted = fold(byId('search').value.trim());
    const texts = wanted ? textsIn(byId('column').value) : [];
    const partly = wanted ? samples.filter((sample, i) => texts[i].includes(wanted)) : [];
    const wholly = samples.filter((sample, i) => wanted && texts[i].includes(wanted) &&
        `\n${texts[i]}\n`.includes(`\n${wanted}\n`));
    choose(wholly.length > 0 ? wholly : partly);
    if (wanted && partly.length === 0)
        element(byId('details'), 'h2', 'No sample has that.');
    else if (wholly.length > 0 && partly.length > wholly.length)
        addButton(byId('details'), `Show all ${partly.length.toLocaleString('en')} that contain it`,
            () => choose(partly));
}

function addSymbol(parent, items) {
    const scale = items[0].name === 'pie-key' ? layout.symbolScale : 1;
    const [left, top] = [0, 1].map(i => Math.min(...items.map(item => item.box[i])) - 1.5);
    const [right, bottom] = [2, 3].map(i => Math.max(...items.map(item => item.box[i])) + 1.5);
    const canvas = element(parent, 'canvas'), ratio = scale * window.devicePixelRatio;
    canvas.width = Math.ceil((right - left) * ratio);
    canvas.height = Math.ceil((bottom - top) * ratio);
    canvas.style.width = `${canvas.width / window.devicePixelRatio}px`;
    canvas.style.height = `${canvas.height / window.devicePixelRatio}px`;
    const context = canvas.getContext('2d');
    context.scale(ratio, ratio);
    items.forEach(item => paintItem(context, item, (x, y) => [x - left, y - top]));
}

// The scene's legend is a title, and then a symbol and its text in turn.
function showLegend() {
    const legend = byId('legend'), lines = [];
    legend.textContent = '';
    let entries = element(legend, 'div'), symbol = [];
    for (const item of scene.legend) {
        if (item.kind !== 'text') {
            symbol.push(item);
        } else if (item.name === 'caption') {
            lines.push(item.text);
        } else if (item.bold) {
            element(legend, 'h2', item.text);
            entries = element(legend, 'div');
        } else {
            const isRampEnd = symbol.length > 10 && entries.lastChild;
            const entry = isRampEnd ? entries.lastChild : element(entries, 'span');
            entry.classList.toggle('ramp', Boolean(isRampEnd));
            if (symbol.length > 0)
                addSymbol(entry, symbol);
            entry.append(item.text);
            symbol = [];
        }
    }
    element(legend, 'p', lines.join(' '));
}

function startPanel() {
    const credit = /<desc>(.*)<\/desc>/.exec(printedFigure);
    document.querySelector('h1').textContent = document.title;
    byId('credit').textContent = credit ? credit[1] : '';
    element(byId('column'), 'option', 'leaf\u2019s name').value = 'name';
    data.columns.forEach((name, i) => (element(byId('column'), 'option', name).value = i));
    byId('search').addEventListener('input', search);
    byId('column').addEventListener('change', search);
    byId('search').addEventListener('keydown', event => {
        if (event.key === 'Enter' && choice.held.length > 0)
            goTo(choice.held[0], choice.held);
    });
}
