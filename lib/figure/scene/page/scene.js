// The scene that gp wrote, with its items sorted by the part of the page that shows them.
// `along` runs with the leaves, and `depth` from the leaf line into the map.
/* exported data, scene, samples, leafCount, isUpright, isFlipped, alongOf, depthOf, boundsOf,
   clamp, byId, printedFigure */

const byId = id => document.getElementById(id);
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

const data = JSON.parse(byId('screen').textContent);
const printedFigure = byId('figure').textContent;
const leafCount = data.labels.length;
const isUpright = data.side === 'left' || data.side === 'right';
const isFlipped = data.side === 'right' || data.side === 'bottom';

const alongOf = (x, y) => isUpright ? y - data.origin[1] : x - data.origin[0];
const depthOf = (x, y) =>
    (isUpright ? x - data.origin[0] : y - data.origin[1]) * (isFlipped ? -1 : 1);

const samples = data.samples.map(([name, leaf, place, x, y, color, ...cells]) =>
    ({name, leaf, place, x, y, color, cells})).sort((a, b) => a.leaf - b.leaf);

// Left, top, right and bottom.
function boundsOf(item) {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    const reach = item.kind === 'circle' ? item.size : 0;
    for (const part of item.parts)
        for (let i = 0; i < part.length; i++) {
            box[i % 2] = Math.min(box[i % 2], part[i] - reach);
            box[2 + i % 2] = Math.max(box[2 + i % 2], part[i] + reach);
        }
    return box;
}

// What an item does not say comes from its group.
function inherit(item, group) {
    for (const key of ['fill', 'stroke', 'width', 'dash', 'dashGap', 'fillOpacity',
        'strokeOpacity', 'cap', 'bold', 'italic', 'size'])
        if (item[key] === undefined && group[key] !== undefined)
            item[key] = group[key];
    item.layer = group.layer || item.name;
    item.isGuide = group.isGuide || item.name === 'guides';
}

// An item of the tracks stands at some leaves, or else before them all, as the time axis does.
function addToTracks(parts, item) {
    const [left, top, right, bottom] = item.box;
    item.from = alongOf(left, top);
    item.to = alongOf(right, bottom);
    item.far = Math.min(depthOf(left, top), depthOf(right, bottom));
    item.near = Math.max(depthOf(left, top), depthOf(right, bottom));
    const isHeading = !item.leaves && !item.pin && item.to < data.row[0];
    const isNote = item.pin || item.kind === 'text';
    (isHeading ? parts.headings : isNote ? parts.notes : parts.tracks).push(item);
}

function sortItems() {
    const parts = {headings: [], tracks: [], notes: [], links: [], ground: [], marks: [],
        legend: []};
    const groups = [{fill: '#000000', stroke: 'none', width: 1}];
    let isAboveLinks = false;
    for (const item of data.items) {
        if (item.kind === 'end') {
            groups.pop();
            continue;
        }
        inherit(item, groups[groups.length - 1]);
        isAboveLinks = isAboveLinks || item.layer === 'leaders';
        if (item.kind === 'group')
            groups.push(item);
        // These hold only for the scene's own layout.
        if (!item.parts || /^(extension|note-paper)$/.test(item.name) || item.layer === 'fan')
            continue;
        item.box = boundsOf(item);
        const [x, y] = item.pin || item.parts[0];
        if (item.layer === 'legend')
            parts.legend.push(item);
        else if (item.name === 'leader' || item.name === 'ribbon')
            parts.links.push(item);
        else if (!isAboveLinks && item.layer !== 'basemap' && depthOf(x, y) < -0.5)
            addToTracks(parts, item);
        else
            (isAboveLinks || item.pin ? parts.marks : parts.ground).push(item);
    }
    // A scale bar's text has the first choice of room.
    parts.marks.sort((a, b) => b.isGuide - a.isGuide);
    return parts;
}

const scene = sortItems();
