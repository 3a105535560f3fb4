// The map's pane. Its ground lies under the leaders and ribbons, and its marks over them.
/* global data, scene, printedFigure, layout, treeView, mapView, tracePath, paintPath, paintItem,
   paintPinned, Room, Layer, redraw */
/* exported mapPane */

// On a map that is smaller than this part of the scene's, names would cover the markers.
const LEAST_NAMED = 0.55;

const markers = scene.marks.filter(item => item.name === 'site');

// The one image is in the printed figure.
const picture = new Image();
const embedded = /xlink:href="(data:image\/[^"]*)"/.exec(printedFigure);
if (embedded) {
    picture.onload = () => redraw(mapView);
    picture.src = embedded[1];
}

function pathOf(item) {
    if (!item.path) {
        item.path = new Path2D();
        tracePath(item.path, item, (x, y) => [x, y]);
    }
    return item.path;
}

function paintImage(context, item) {
    const [x, y, rightX, rightY, downX, downY, left, top, right, bottom] = item.parts[0];
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    context.transform(rightX - x, rightY - y, downX - x, downY - y, x, y);
    if (picture.complete)
        context.drawImage(picture, 0, 0, 1, 1);
}

const mapPane = {
    ground: new Layer(),
    marks: new Layer(),
    painted: null, // the view that those show

    isVisible([left, top, right, bottom], rim) {
        const [x, y, width, height] = layout.mapBox;
        const from = mapView.point(left, top), to = mapView.point(right, bottom);
        return to[0] > x - rim && from[0] < x + width + rim && to[1] > y - rim &&
            from[1] < y + height + rim;
    },

    // Lines keep their width.
    paintScaled(context, item) {
        context.save();
        context.transform(mapView.scale, 0, 0, mapView.scale, mapView.x, mapView.y);
        if (item.kind === 'image')
            paintImage(context, item);
        else
            paintPath(context, item, pathOf(item), 1 / mapView.scale);
        context.restore();
    },

    // A small marker is left out where a later one has nearly the same centre, and so covers it.
    uncovered(items) {
        const latest = new Map(), cell = ({pin}) => {
            const [x, y] = mapView.point(...pin);
            return Math.round(x / 2.5) * 1e5 + Math.round(y / 2.5);
        };
        const sizeOf = item => item.box[2] - item.box[0];
        const plain = items.filter(item => item.name === 'site' && !(item.fillOpacity < 0));
        plain.forEach(item => latest.set(cell(item), item));
        const covered = new Set(plain.filter(item => latest.get(cell(item)) !== item &&
            sizeOf(item) < sizeOf(latest.get(cell(item))) + 1));
        return items.filter(item => !covered.has(item));
    },

    paintItems(context, items, room) {
        const isAsCounted = layout.keepsLeaves && mapView.zoom() === 1 && treeView.zoom() === 1;
        const place = (x, y) => mapView.point(x, y);
        const scales = {sites: layout.symbolScale, highlight: layout.symbolScale,
            locator: Math.min(1, mapView.home.scale)};
        for (const item of this.uncovered(items.filter(each => this.isVisible(each.box, 120)))) {
            const isName = item.kind === 'text' && !item.isGuide && item.name !== 'tag';
            const isCramped = mapView.scale < LEAST_NAMED && (isName || item.name === 'town-dot');
            if (isCramped || (item.name === 'crossing' && !isAsCounted))
                continue;
            if (item.pin)
                paintPinned(context, item, place(...item.pin), room, scales[item.layer]);
            else if (item.kind === 'text')
                paintItem(context, item, place, room);
            else
                this.paintScaled(context, item);
        }
    },

    paint() {
        const room = new Room(layout.mapBox);
        this.paintItems(this.ground.begin(), scene.ground, room);
        this.paintItems(this.marks.begin(), scene.marks, room);
        this.painted = {x: mapView.x, y: mapView.y, scale: mapView.scale};
    },

    // Without a gap or leaders, a site may lie anywhere beyond the leaf line.
    clip(context) {
        context.beginPath();
        context.rect(...(mapView.zoom() > 1 ? layout.mapBox : [0, 0, layout.width, layout.height]));
        context.clip();
    },

    // A layer that shows an earlier view is stretched to the present one.
    copy(context, layer) {
        const {x, y, scale} = this.painted, factor = mapView.scale / scale;
        context.save();
        this.clip(context);
        layer.copyTo(context, mapView.x - x * factor, mapView.y - y * factor, factor);
        context.restore();
    },

    // A ring at each sample's own site.
    paintLit(context, chosen) {
        const rings = new Path2D(), seen = new Set(), radius = chosen.length > 200 ? 3.5 : 7;
        for (const sample of chosen.filter(each => each.place)) {
            const [x, y] = mapView.point(sample.x, sample.y);
            const cell = Math.round(x / 4) * 1e5 + Math.round(y / 4);
            if (seen.has(cell) || !this.isVisible([sample.x, sample.y, sample.x, sample.y], 10))
                continue;
            seen.add(cell);
            rings.moveTo(x + radius, y);
            rings.arc(x, y, radius, 0, 2 * Math.PI);
        }
        context.save();
        this.clip(context);
        if (radius > 4)
            paintPath(context, {kind: 'lines', stroke: '#ffffff', width: 4}, rings);
        paintPath(context, {kind: 'lines', stroke: '#000000', width: radius / 4}, rings);
        context.restore();
    },

    // The marker at a point of the window, or else an item there that has a title; or null.
    find(x, y, reach) {
        let nearest = null, least = reach;
        for (const item of markers.concat(scene.marks.filter(each => each.title && each.pin))) {
            const at = mapView.point(...item.pin), away = Math.hypot(at[0] - x, at[1] - y);
            const radius = (item.box[2] - item.box[0]) / 2 * layout.symbolScale;
            const distance = away < radius ? away / 100 : away - radius + 1;
            nearest = distance <= least ? item : nearest;
            least = Math.min(least, distance);
        }
        const context = this.ground.context, scale = mapView.scale;
        const point = [(x - mapView.x) / scale, (y - mapView.y) / scale];
        context.save();
        context.resetTransform();
        context.lineWidth = reach / scale;
        nearest = nearest || scene.ground.filter(item => item.title).reverse().find(item =>
            item.kind === 'lines' ? context.isPointInStroke(pathOf(item), ...point) :
                context.isPointInPath(pathOf(item), ...point, 'evenodd'));
        context.restore();
        return nearest || null;
    },

    hasCrossings: data.items.some(item => item.name === 'crossing'),
};
