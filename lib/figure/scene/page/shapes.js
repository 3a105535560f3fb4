// Painting the scene's items on a canvas.
/* global data, layout */
/* exported fontOf, tracePath, paintPath, paintItem, paintPinned, Room, Layer */

const FAMILIES = (data.font || 'Helvetica, Arial, Liberation Sans').split(',')
    .map(name => name.replace(/['"\\]/g, '').trim()).filter(name => name)
    .map(name => /^(sans-)?serif$|^monospace$/.test(name) ? name : `"${name}"`)
    .concat('sans-serif').join(',');
const LEAST_TEXT = 11;

function fontOf({size, bold, italic}) {
    return `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${size}px ${FAMILIES}`;
}

// `place` takes a point of the scene to one of the canvas. The path may be a context.
function tracePath(path, item, place, scale = 1) {
    const [first] = item.parts;
    if (item.kind === 'circle') {
        path.arc(...place(first[0], first[1]), item.size * scale, 0, 2 * Math.PI);
    } else if (item.kind === 'rect') {
        const [x0, y0] = place(first[0], first[1]), [x1, y1] = place(first[2], first[3]);
        path.rect(x0, y0, x1 - x0, y1 - y0);
    } else {
        for (const part of item.parts) {
            for (let i = 0; i < part.length; i += 2) {
                const [x, y] = place(part[i], part[i + 1]);
                if (i === 0)
                    path.moveTo(x, y);
                else
                    path.lineTo(x, y);
            }
            if (item.kind === 'area')
                path.closePath();
        }
    }
}

// Without a path, it paints the context's own. An opacity below 0 is clear.
function paintPath(context, item, path, scale = 1) {
    const given = path ? [path] : [];
    if (item.fill !== 'none' && item.kind !== 'lines' && !(item.fillOpacity < 0)) {
        context.globalAlpha = item.fillOpacity || 1;
        context.fillStyle = item.fill;
        context.fill(...given, 'evenodd');
    }
    if (item.stroke !== 'none' && !(item.strokeOpacity < 0)) {
        context.globalAlpha = item.strokeOpacity || 1;
        context.strokeStyle = item.stroke;
        context.lineWidth = item.width * scale;
        context.lineCap = ['butt', 'butt', 'square', 'round'][item.cap || 0];
        context.lineJoin = 'round';
        context.setLineDash(item.dash ? [item.dash * scale, item.dashGap * scale] : []);
        context.stroke(...given);
    }
    context.globalAlpha = 1;
}

// The parts of a pane that texts and symbols have taken.
class Room {
    constructor(box) {
        this.box = box;
        this.taken = [];
    }

    // False if it is not free.
    take(left, top, right, bottom) {
        const [x, y, width, height] = this.box;
        if (right < x || left > x + width || bottom < y || top > y + height ||
            this.taken.some(t => left < t[2] && t[0] < right && top < t[3] && t[1] < bottom))
            return false;
        return this.taken.push([left, top, right, bottom]) > 0;
    }
}

// A text that has no room is left out until zooming makes some.
function paintText(context, item, [x, y], room) {
    const size = Math.max(LEAST_TEXT, item.size), half = 0.45 * size;
    context.font = fontOf({size, bold: item.bold, italic: item.italic});
    item.length = item.length || context.measureText(item.text).width;
    const before = item.length * (item.anchor || 0) / 2, after = item.length - before;
    if (!(item.upright ? room.take(x - half, y - after, x + half, y + before) :
        room.take(x - before - 1, y - half, x + after + 1, y + half)))
        return;
    context.save();
    context.translate(x, y);
    context.rotate(item.upright ? -Math.PI / 2 : 0);
    context.fillStyle = item.fill;
    context.fillText(item.text, -before, 0.35 * size);
    context.restore();
}

function paintItem(context, item, place, room, scale = 1) {
    if (item.kind === 'text') {
        paintText(context, item, place(...item.parts[0]), room);
        return;
    }
    context.beginPath();
    tracePath(context, item, place, scale);
    paintPath(context, item, null, scale);
}

// The item keeps its shape and its distance from its pin, which lies at this point.
function paintPinned(context, item, [x, y], room, scale = 1) {
    const [pinX, pinY] = item.pin;
    paintItem(context, item, (a, b) => [x + (a - pinX) * scale, y + (b - pinY) * scale], room,
        scale);
}

// A picture of the window's size, which is kept until what it shows has changed.
class Layer {
    constructor(canvas = document.createElement('canvas')) {
        this.canvas = canvas;
        this.context = canvas.getContext('2d');
    }

    // Empties it, and returns its context, which counts in the window's pixels.
    begin() {
        const ratio = window.devicePixelRatio;
        this.canvas.width = Math.max(1, Math.round(layout.width * ratio));
        this.canvas.height = Math.max(1, Math.round(layout.height * ratio));
        this.context.scale(ratio, ratio);
        return this.context;
    }

    copyTo(context, x = 0, y = 0, scale = 1) {
        const ratio = window.devicePixelRatio / scale;
        context.drawImage(this.canvas, x, y, this.canvas.width / ratio, this.canvas.height / ratio);
    }
}
