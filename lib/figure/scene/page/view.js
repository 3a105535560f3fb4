// Where things are in the window. There `along` runs with the leaves too, and `out` from the
// tree's edge of the window towards the map's.
/* global data, scene, leafCount, isUpright, isFlipped, alongOf, depthOf, clamp */
/* exported layout, treeView, mapView, layOut, toWindow, fromWindow, paneBox */

const RIM = 8, LEAST_HEADING = 16, LARGEST_PITCH = 40, LARGEST_MAP_ZOOM = 200;
// With leaders, each leaf keeps its place by the map, so that the crossings are those that gp
// counted, unless that would leave more than this part of the window unused.
const MOST_UNUSED = 0.35;

const layout = {width: 0, height: 0, length: 0, depth: 0, split: null};

function toWindow(along, out) {
    const across = isFlipped ? layout.depth - out : out;
    return isUpright ? [across, along] : [along, across];
}

function fromWindow(x, y) {
    const across = isUpright ? x : y;
    return [isUpright ? y : x, isFlipped ? layout.depth - across : across];
}

// Left, top, width and height.
function paneBox(fromOut, toOut, fromAlong = 0) {
    const [x0, y0] = toWindow(fromAlong, fromOut), [x1, y1] = toWindow(layout.length, toOut);
    return [Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0), Math.abs(y1 - y0)];
}

// Leaf i stands at first + i * pitch. `home` is the whole tree.
const treeView = {
    first: 0,
    pitch: 1,
    home: null,
    along(leaf) {
        return this.first + leaf * this.pitch;
    },
    leafAt(along) {
        return (along - this.first) / this.pitch;
    },
    // The first and the last leaf in the window.
    visible() {
        return [Math.max(0, Math.ceil(this.leafAt(layout.heading))),
            Math.min(leafCount - 1, Math.floor(this.leafAt(layout.length)))];
    },
    zoom() {
        return this.pitch / this.home.pitch;
    },
    // Brings what lay at one point of the window to another.
    move(from, to, factor) {
        const leaf = this.leafAt(fromWindow(...from)[0]), home = this.home;
        this.pitch = clamp(this.pitch * factor, home.pitch, Math.max(home.pitch, LARGEST_PITCH));
        const growth = this.pitch - home.pitch;
        this.first = clamp(fromWindow(...to)[0] - leaf * this.pitch,
            home.first - growth * (leafCount - 0.5), home.first + growth / 2);
    },
    reveal(leaf, pitch) {
        const middle = toWindow((layout.heading + layout.length) / 2, 0);
        if (this.pitch < pitch || leaf < this.visible()[0] || leaf > this.visible()[1])
            this.move(toWindow(this.along(leaf), 0), middle, Math.max(1, pitch / this.pitch));
    },
    reset() {
        Object.assign(this, this.home);
    },
};

// A point of the scene lies at x + scale * its x, and likewise for y.
const mapView = {
    x: 0,
    y: 0,
    scale: 1,
    home: null,
    point(x, y) {
        return [this.x + x * this.scale, this.y + y * this.scale];
    },
    zoom() {
        return this.scale / this.home.scale;
    },
    move(from, to, factor) {
        const home = this.home, before = this.scale;
        this.scale = clamp(this.scale * factor, home.scale, LARGEST_MAP_ZOOM * home.scale);
        const growth = this.scale - home.scale;
        ['x', 'y'].forEach((axis, i) => {
            const wanted = to[i] - (from[i] - this[axis]) * this.scale / before;
            this[axis] = clamp(wanted, home[axis] - growth * data.field[2 + i],
                home[axis] - growth * data.field[i]);
        });
    },
    reveal(x, y) {
        const [left, top, width, height] = layout.mapBox, at = this.point(x, y);
        if (at[0] < left || at[0] > left + width || at[1] < top || at[1] > top + height)
            this.move(at, [left + width / 2, top + height / 2], 1);
    },
    reset() {
        Object.assign(this, this.home);
    },
};

// The headings keep their size, and stay at the window's edge.
function measureHeadings() {
    let from = Infinity, to = -Infinity;
    for (const item of scene.headings) {
        const runsAlong = item.kind === 'text' && Boolean(item.upright) === isUpright;
        const reach = item.kind !== 'text' ? 0 : item.size * 0.6;
        from = Math.min(from, item.from - (runsAlong ? reach * item.text.length : reach));
        to = Math.max(to, item.to + (runsAlong ? 0 : reach));
    }
    layout.heading = Math.max(LEAST_HEADING, to - from + 4);
    layout.headingShift = 2 - from;
}

function extentOf([left, top, right, bottom]) {
    const depths = [depthOf(left, top), depthOf(right, bottom)];
    return {from: alongOf(left, top), to: alongOf(right, bottom), near: Math.min(...depths),
        far: Math.max(...depths)};
}

// The scale of the map, and whether the leaves keep their places beside it.
function fitMap(room, deepest) {
    const field = extentOf(data.field), [port, step] = data.ports;
    const from = Math.min(field.from, port - step / 2);
    const to = Math.max(field.to, port + step * (leafCount - 0.5));
    const scale = Math.min(room / (to - from), deepest / field.far);
    const hasLeaders = scene.links.some(item => item.name === 'leader');
    if (hasLeaders && (to - from) * scale >= (1 - MOST_UNUSED) * room)
        return {scale, middle: (from + to) / 2, start: 0, keepsLeaves: true};
    const near = extentOf(data.sheet).near, gap = Math.min(0.14 * deepest, 70);
    const own = Math.min(room / (field.to - field.from), (deepest - gap) / (field.far - near));
    return {scale: own, middle: (field.from + field.to) / 2, start: near - gap / own};
}

function findHomes() {
    const room = layout.length - layout.heading - 2 * RIM;
    const middle = layout.heading + RIM + room / 2, field = extentOf(data.field);
    const wanted = layout.split || (data.treePart ? data.treePart + 0.08 : 0.45);
    const fit = fitMap(room, layout.depth * (1 - wanted) - RIM);
    const spare = layout.depth * (1 - wanted) - RIM - (field.far - fit.start) * fit.scale;
    layout.leafLine = layout.depth * wanted + (layout.split ? 0 : spare / 2);
    layout.keepsLeaves = Boolean(fit.keepsLeaves);
    layout.mapStart = layout.leafLine +
        Math.max(0, (extentOf(data.sheet).near - fit.start) * fit.scale - RIM);
    const [x, y] = toWindow(middle - fit.middle * fit.scale,
        layout.leafLine - fit.start * fit.scale);
    mapView.home = {scale: fit.scale, x: x - data.origin[0] * fit.scale,
        y: y - data.origin[1] * fit.scale};
    const pitch = fit.keepsLeaves ? data.ports[1] * fit.scale : room / leafCount;
    treeView.home = {pitch, first: fit.keepsLeaves ?
        middle + (data.ports[0] - fit.middle) * fit.scale : middle - (room - pitch) / 2};
}

// Keeps the zooms, and what is in the middle of each pane.
function layOut(width, height) {
    const centreOf = ([left, top, across, down]) => [left + across / 2, top + down / 2];
    const before = layout.length > 0 && {
        treeZoom: treeView.zoom(),
        mapZoom: mapView.zoom(),
        leaf: treeView.leafAt(layout.length / 2),
        point: centreOf(layout.mapBox).map((at, i) =>
            (at - (i ? mapView.y : mapView.x)) / mapView.scale),
    };
    Object.assign(layout, {width, height, length: isUpright ? height : width,
        depth: isUpright ? width : height});
    measureHeadings();
    findHomes();
    layout.treeBox = paneBox(0, layout.leafLine);
    layout.mapBox = paneBox(layout.mapStart, layout.depth);
    // Markers are smaller on a small map, as far as they can still be hit.
    layout.symbolScale = clamp(Math.sqrt(mapView.home.scale), 0.6, 1);
    treeView.reset();
    mapView.reset();
    if (before) {
        treeView.move(toWindow(treeView.along(before.leaf), 0), centreOf(layout.treeBox),
            before.treeZoom);
        mapView.move(mapView.point(...before.point), centreOf(layout.mapBox), before.mapZoom);
    }
}
