// Leaders and ribbons, from the leaves as they stand in the window to the sites as they do.
/* global data, scene, samples, layout, treeView, mapView, mapPane, toWindow, fromWindow,
   paintPath, LABEL_PITCH */
/* exported paintLinks, paintOwnLeaders */

// More leaders are a haze, of which so many show the shape.
const MOST_LEADERS = 1500, MOST_OWN_LEADERS = 400;

function traceLeader(path, leaf, site) {
    const start = treeView.along(leaf), [along, out] = fromWindow(...mapView.point(...site));
    const aside = Math.abs(along - start), deep = out - layout.leafLine;
    path.moveTo(...toWindow(start, layout.leafLine));
    if (data.leader === 'po')
        path.lineTo(...toWindow(start, out));
    else if (data.leader === 'do' && aside <= deep)
        path.lineTo(...toWindow(start, out - aside));
    else if (data.leader === 'do')
        path.lineTo(...toWindow(start + Math.sign(along - start) * deep, out));
    path.lineTo(...toWindow(along, out));
}

// A leader is drawn while the window has both its ends.
function isShown(leaf, [x, y]) {
    const [first, last] = treeView.visible();
    return leaf >= first && leaf <= last && mapPane.isVisible([x, y, x, y], 10);
}

function thinnedOut(list, most) {
    const step = Math.ceil(list.length / most);
    return list.filter((item, i) => i % step === 0);
}

function paintLeader(context, leaf, site, paint) {
    context.beginPath();
    traceLeader(context, leaf, site);
    paintPath(context, paint);
}

// To each sample's own site, in its colour unless one is given.
function paintOwnLeaders(context, chosen, paint) {
    const inWindow = chosen.filter(({place, leaf, x, y}) => place && isShown(leaf, [x, y]));
    for (const sample of thinnedOut(inWindow, MOST_OWN_LEADERS))
        paintLeader(context, sample.leaf, [sample.x, sample.y],
            {kind: 'lines', stroke: sample.color, ...paint});
}

// As broad as the leaves of its run that are in the window, and narrow before the map begins.
function paintRibbon(context, item) {
    const corners = item.parts[0], tip = corners.length / 2, [first, count] = item.leaves;
    const site = [0, 1].map(i => (corners[tip + i] + corners[tip + 2 + i]) / 2);
    const from = Math.max(layout.heading, treeView.along(first - 0.5));
    const to = Math.min(layout.length, treeView.along(first + count - 0.5));
    if (from >= to || !mapPane.isVisible([...site, ...site], 10))
        return;
    const [along, out] = fromWindow(...mapView.point(...site)), start = layout.leafLine;
    const neck = Math.min(to - from, 1 + 0.06 * (to - from), 9), middle = (from + to) / 2;
    const narrowing = Math.min(out - start, 1.4 * (layout.mapStart - start) + 10);
    const edges = [[], []];
    for (let step = 0; step <= 32; step++) {
        const t = (step / 32) ** 1.6, at = start + t * (out - start);
        const wide = Math.max(0, 1 - (at - start) / narrowing);
        const half = (to - from - neck) / 2 * wide ** 3 * (4 - 3 * wide) + neck / 2 * (1 - 0.6 * t);
        const centre = middle + (along - middle) * t * (t + 0.1) / (t + 0.25) * 1.25 / 1.1;
        edges[0].push(...toWindow(centre - half, at));
        edges[1].unshift(...toWindow(centre + half, at));
    }
    context.beginPath();
    const outline = edges[0].concat(edges[1]);
    for (let i = 0; i < outline.length; i += 2)
        context.lineTo(outline[i], outline[i + 1]);
    paintPath(context, item);
}

// Once each leaf has room for its label, a ribbon gives way to the leaders that it bundles.
function paintLinks(context) {
    const ribbons = scene.links.filter(item => item.name === 'ribbon');
    const endOf = item => item.parts[0].slice(-2);
    if (ribbons.length > 0 && treeView.zoom() > 1 && treeView.pitch >= LABEL_PITCH)
        paintOwnLeaders(context, samples, {width: 1, strokeOpacity: 0.75});
    else
        ribbons.forEach(item => paintRibbon(context, item));
    for (const item of thinnedOut(scene.links.filter(each =>
        each.name === 'leader' && isShown(each.leaves[0], endOf(each))), MOST_LEADERS))
        paintLeader(context, item.leaves[0], endOf(item), item);
}
