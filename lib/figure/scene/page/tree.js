// The tree's pane: the tracks, stretched to the zoom, and the labels as far as they fit.
/* global data, scene, leafCount, isUpright, isFlipped, alongOf, depthOf, clamp, layout, treeView,
   toWindow, paneBox, fontOf, tracePath, paintPath, paintItem, paintPinned, Room, Layer */
/* exported treePane, LABEL_PITCH */

// A label needs so many pixels, and is left out unless at least one leaf in MOST_STEP gets one.
const LABEL_PITCH = 12, MOST_STEP = 4, LABEL_GAP = 5;

const branches = scene.tracks.filter(item => item.name === 'branch');

// For each leaf, the depth at which its branch or wedge ends.
const tipDepths = new Float32Array(leafCount).fill(-Infinity);
for (const item of scene.tracks)
    if ((item.name === 'branch' || item.name === 'wedge') && item.leaves[1] === 1)
        tipDepths[item.leaves[0]] = Math.max(tipDepths[item.leaves[0]], item.near);

// Of the longest labels, in ems.
const widestLabel = (() => {
    const context = new Layer().context;
    context.font = fontOf({size: 100, bold: data.stressed});
    return Math.max(...data.labels.slice().sort((a, b) => b.length - a.length).slice(0, 200)
        .map(label => context.measureText(label).width / 100));
})();

// Gives a letter its slant. The slants are those of the bytes of the label's UTF-8.
function lettersOf(leaf) {
    const slants = data.slants[leaf] || '';
    let byte = 0;
    return [...data.labels[leaf]].map(text => {
        const italic = slants[byte] === 'i', code = text.codePointAt(0);
        byte += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
        return {text, italic};
    });
}

// Joins the letters to pieces of one slant, and measures those.
function piecesOf(context, letters, font) {
    const pieces = [];
    for (const {text, italic} of letters)
        if (pieces.length > 0 && pieces[pieces.length - 1].italic === italic)
            pieces[pieces.length - 1].text += text;
        else
            pieces.push({...font, text, italic});
    for (const piece of pieces) {
        context.font = fontOf(piece);
        piece.width = context.measureText(piece.text).width;
    }
    return {pieces, width: pieces.reduce((sum, piece) => sum + piece.width, 0)};
}

// A label that is too long loses its middle, since names differ at either end.
function fitLabel(context, leaf, font, room) {
    const letters = lettersOf(leaf);
    let label = piecesOf(context, letters, font);
    for (let kept = Math.floor(letters.length * room / label.width) - 1;
        label.width > room + 1 && kept >= 0; kept--)
        label = piecesOf(context, [...letters.slice(0, kept >> 1), {text: '…', italic: false},
            ...letters.slice(letters.length - ((kept + 1) >> 1))], font);
    return label;
}

const treePane = {
    layer: new Layer(),

    // Shares the pane's depth among the tracks.
    measure() {
        const [tracks, labels, tips, root] = data.depths, pitch = treeView.pitch;
        this.step = Math.max(1, Math.ceil(LABEL_PITCH / pitch - 0.1));
        this.size = clamp(0.85 * pitch * this.step, 11, 13);
        const others = Math.min(tracks - tips, 0.5 * layout.leafLine);
        this.squeeze = others / (tracks - tips || 1);
        this.labelWidth = !data.hasLabels || this.step > MOST_STEP ? 0 :
            Math.min(widestLabel * this.size + 2 * LABEL_GAP, 0.55 * (layout.leafLine - others));
        this.labelEnd = layout.leafLine - (tracks - labels) * this.squeeze;
        this.tips = layout.leafLine - others - this.labelWidth;
        this.stretch = (this.tips - 6) / (tips - root);
    },

    out(depth) {
        const [tracks, labels, tips] = data.depths;
        if (depth <= tips)
            return this.tips + (depth - tips) * this.stretch;
        return layout.leafLine + (depth - tracks) * this.squeeze -
            (depth <= labels ? this.labelWidth : 0);
    },

    along(at) {
        return treeView.along((at - data.row[0]) / data.row[1]);
    },

    place(x, y) {
        return toWindow(treePane.along(alongOf(x, y)), treePane.out(depthOf(x, y)));
    },

    // Close leaves need thin lines, but a branch above many must show.
    branchWidth(item) {
        return clamp(treeView.pitch / 3 * Math.sqrt(item.leaves[1]), 0.7, item.width);
    },

    // An item that is thinner than a pixel becomes a line, unless others have covered that.
    paintThin(context, given, along, covered, paint) {
        const from = Math.floor(this.out(given.far));
        const to = Math.max(from + 1, Math.round(this.out(given.near)));
        const row = Math.floor(along), start = row * Math.ceil(layout.depth);
        const first = covered.indexOf(0, start + from);
        if (first < 0 || first >= start + to)
            return;
        covered.fill(1, first, start + to);
        const item = paint ? {...given, ...paint} : given;
        const [x0, y0] = toWindow(row, first - start), [x1, y1] = toWindow(row + 1, to);
        context.globalAlpha = item.kind === 'lines' ? 0.8 * (item.strokeOpacity || 1) :
            Math.max(0, item.fillOpacity || 1);
        context.fillStyle = item.kind === 'lines' ? item.stroke : item.fill;
        context.fillRect(x0, y0, x1 - x0, y1 - y0);
        context.globalAlpha = 1;
    },

    // The paint, if there is one, overrules their own.
    paintTracks(context, items, paint) {
        const covered = new Uint8Array(Math.ceil(layout.length + 1) * Math.ceil(layout.depth));
        const broad = [];
        for (let i = items.length - 1; i >= 0; i--) {
            const item = items[i], from = this.along(item.from), to = this.along(item.to);
            if (to < 0 || from > layout.length)
                continue;
            if (treeView.pitch < 1.5 && item.leaves && to - from < 1)
                this.paintThin(context, item, Math.max(0, from), covered, paint);
            else
                broad.push(paint ? {...item, ...paint} : item);
        }
        for (const item of broad.reverse()) {
            const isBehind = !item.leaves; // as the time grid is
            context.globalCompositeOperation = isBehind ? 'destination-over' : 'source-over';
            context.beginPath();
            tracePath(context, item, this.place);
            paintPath(context, item, null,
                item.name === 'branch' ? this.branchWidth(item) / item.width : 1);
        }
        context.globalCompositeOperation = 'source-over';
    },

    // Symbols of larger clades come first. Those with one pin are one symbol, as a pie is.
    paintNotes(context) {
        const symbols = new Map(), texts = new Room(layout.treeBox), room = new Room(texts.box);
        for (const item of scene.notes) {
            const at = this.place(...(item.pin || item.parts[0])), along = at[isUpright ? 1 : 0];
            const isCramped = item.kind === 'text' && item.pin && item.leaves &&
                item.leaves[1] * treeView.pitch < 2 * LABEL_PITCH - 2;
            if (isCramped || along < -20 || along > layout.length + 20)
                continue;
            if (item.kind === 'text' && item.pin) {
                paintPinned(context, item, at, texts);
            } else if (item.kind === 'text') {
                paintItem(context, item, this.place, texts);
            } else {
                const symbol = symbols.get(String(item.pin)) || {at, items: [], leaves: 0};
                symbol.items.push(item);
                symbol.leaves = item.leaves ? item.leaves[1] : symbol.leaves || leafCount;
                symbols.set(String(item.pin), symbol);
            }
        }
        this.symbols = [...symbols.values()].filter(symbol => symbol.leaves * treeView.pitch > 3)
            .sort((a, b) => b.leaves - a.leaves).filter(({at: [x, y], items}) => {
                const reach = 0.4 * Math.max(...items.map(item => item.box[2] - item.box[0]));
                return room.take(x - reach, y - reach, x + reach, y + reach);
            });
        for (const {at, items} of this.symbols)
            items.forEach(item => paintPinned(context, item, at));
    },

    // Returns how far out it reaches towards the tree.
    paintLabel(context, leaf, isLit) {
        const isPale = data.stressed && !data.stressed[leaf] && !isLit;
        const bold = isLit || (data.stressed && !isPale);
        const {pieces, width} =
            fitLabel(context, leaf, {size: this.size, bold}, this.labelWidth - LABEL_GAP - 2);
        const endsAtMap = isUpright !== isFlipped;
        context.save();
        context.translate(...toWindow(treeView.along(leaf), this.labelEnd - LABEL_GAP));
        context.rotate(isUpright ? 0 : -Math.PI / 2);
        let x = endsAtMap ? -width : 0;
        if (isLit) {
            context.fillStyle = '#fff2b3';
            context.fillRect(x - 2, -0.58 * this.size, width + 4, 1.16 * this.size);
        }
        context.fillStyle = isPale ? '#767676' : '#1a1a1a';
        for (const piece of pieces) {
            context.font = fontOf(piece);
            context.fillText(piece.text, x, 0.35 * this.size);
            x += piece.width;
        }
        context.restore();
        return this.labelEnd - 2 * LABEL_GAP - width;
    },

    // A dotted line leads from each tip to its label, and passes under the strips.
    paintLabels(context) {
        const [first, last] = treeView.visible(), dots = new Path2D();
        const line = (leaf, from, to) => {
            dots.moveTo(...toWindow(treeView.along(leaf), from));
            dots.lineTo(...toWindow(treeView.along(leaf), Math.max(from, to)));
        };
        for (let leaf = first; this.step <= MOST_STEP && leaf <= last; leaf++) {
            if (leaf % this.step !== 0)
                continue;
            line(leaf, this.out(tipDepths[leaf]) + 2, this.tips);
            if (this.labelWidth > 0)
                line(leaf, this.labelEnd - this.labelWidth, this.paintLabel(context, leaf));
        }
        paintPath(context, {kind: 'lines', stroke: '#b8b8b8', width: 0.8, dash: 1, dashGap: 2},
            dots);
    },

    clip(context) {
        context.beginPath();
        context.rect(...paneBox(0, layout.depth, layout.heading));
        context.clip();
    },

    paint() {
        const context = this.layer.begin(), room = new Room(layout.treeBox);
        this.measure();
        for (const item of scene.headings)
            paintItem(context, item, (x, y) =>
                toWindow(alongOf(x, y) + layout.headingShift, this.out(depthOf(x, y))), room);
        if (this.labelWidth > 0 && this.step > 1)
            paintItem(context, {kind: 'text', text: `1 label in ${this.step}`, size: 11, anchor: 1,
                fill: '#767676', upright: !isUpright,
                parts: [toWindow(layout.heading - 7, this.labelEnd - this.labelWidth / 2)]},
            (x, y) => [x, y], room);
        this.clip(context);
        this.paintTracks(context, scene.tracks);
        this.paintNotes(context);
        this.paintLabels(context);
    },

    // The branches that lead to these leaves, and their labels or else a tick for each.
    paintLit(context, leaves, withStems) {
        const before = new Int32Array(leafCount + 1), [first, last] = treeView.visible();
        leaves.forEach(leaf => before[leaf + 1]++);
        before.forEach((count, i) => i > 0 && (before[i] += before[i - 1]));
        const litIn = ([start, count]) => before[start + count] - before[start];
        const lit = branches.filter(({leaves: run}) => litIn(run) > (withStems ? 0 : run[1] - 1));
        context.save();
        this.clip(context);
        this.paintTracks(context, lit, withStems ? {strokeOpacity: 1} : {stroke: '#000000'});
        let previous = -Infinity;
        for (const leaf of leaves.filter(each => each >= first && each <= last)) {
            const along = treeView.along(leaf), isRoomy = along - previous >= LABEL_PITCH - 1.5;
            if (this.labelWidth > 0 && isRoomy) {
                this.paintLabel(context, leaf, true);
                previous = along;
            } else if (this.labelWidth === 0 && along - previous >= 1) {
                const [x0, y0] = toWindow(along - 1, layout.leafLine);
                const [x1, y1] = toWindow(along + 1, layout.leafLine + 6);
                context.fillStyle = '#000000';
                context.fillRect(x0, y0, x1 - x0, y1 - y0);
                previous = along;
            }
        }
        context.restore();
    },

    // The run of leaves that a point stands for, with any title; or null.
    find(along, out, reach) {
        const [x, y] = toWindow(along, out), leaf = Math.round(treeView.leafAt(along));
        const titled = this.symbols.filter(({at}) => Math.hypot(at[0] - x, at[1] - y) < reach)
            .map(({items}) => items[items.length - 1]).find(item => item.title && item.leaves);
        let nearest = titled, least = titled || out > this.tips ? 0 : reach;
        for (const item of branches) {
            const middle = this.along(alongOf(...item.parts[0])), end = this.out(item.near);
            const toStem = Math.hypot(along - middle, out - clamp(out, this.out(item.far), end));
            const toBar = Math.hypot(out - end,
                along - clamp(along, this.along(item.from), this.along(item.to)));
            if (Math.min(toStem, toBar) < least) {
                least = Math.min(toStem, toBar);
                nearest = item;
            }
        }
        if (along < layout.heading)
            return null;
        return nearest || (leaf >= 0 && leaf < leafCount ? {leaves: [leaf, 1]} : null);
    },
};
