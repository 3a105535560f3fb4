// Mouse, touch and keys.
/* global data, samples, leafCount, isUpright, byId, clamp, layout, treeView, mapView, fromWindow,
   treePane, mapPane, choice, choose, redraw */
/* exported startInput */

const KEY_ZOOM = 1.6, KEY_STEP = 80, CLICK_SLACK = 6;

function pointOf(event) {
    const box = document.querySelector('main').getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
}

// The samples that a point of the window stands for, and what to call them.
function findAt(view, [x, y], reach) {
    const item = view === treeView ? treePane.find(...fromWindow(x, y), reach) :
        mapPane.find(x, y, reach);
    if (!item)
        return {found: []};
    const [first, count] = item.leaves || [0, 0];
    const found = samples.filter(sample => item.place ? sample.place === item.place :
        sample.leaf >= first && sample.leaf < first + count);
    const name = count === 1 ? data.labels[first] : found.length === 1 ? found[0].name :
        `${found.length.toLocaleString('en')} samples`;
    return {found, title: item.title || name};
}

function point(pane, view, at) {
    const {found, title} = at ? findAt(view, at, 7) : {found: []}, tip = byId('tip');
    tip.hidden = !title;
    pane.classList.toggle('pointing', found.length > 0);
    if (title) {
        tip.textContent = title;
        tip.style.left = `${clamp(at[0] + 12, 0, layout.width - tip.offsetWidth)}px`;
        tip.style.top = `${clamp(at[1] + 16, 0, layout.height - tip.offsetHeight)}px`;
    }
    if (found.length !== choice.pointed.length || found[0] !== choice.pointed[0]) {
        choice.pointed = found;
        redraw();
    }
}

// The middle of the fingers, and how far apart they are.
function gripOf(pointers) {
    const [a, b = a] = [...pointers.values()];
    return {at: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2],
        span: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1};
}

function listenToPointers(pane, view) {
    const pointers = new Map();
    let travel = 0;
    pane.addEventListener('pointerdown', event => {
        if (event.button !== 0)
            return;
        pane.setPointerCapture(event.pointerId);
        pointers.set(event.pointerId, pointOf(event));
        travel = pointers.size > 1 ? Infinity : 0;
    });
    pane.addEventListener('pointermove', event => {
        if (!pointers.has(event.pointerId)) {
            point(pane, view, pointOf(event));
            return;
        }
        const before = gripOf(pointers);
        const now = gripOf(pointers.set(event.pointerId, pointOf(event)));
        travel += Math.hypot(now.at[0] - before.at[0], now.at[1] - before.at[1]);
        view.move(before.at, now.at, now.span / before.span);
        point(pane, view, null);
        redraw(view);
    });
    pane.addEventListener('pointerup', event => {
        if (pointers.delete(event.pointerId) && travel < CLICK_SLACK)
            choose(findAt(view, pointOf(event), event.pointerType === 'touch' ? 16 : 7).found);
    });
    pane.addEventListener('pointercancel', event => pointers.delete(event.pointerId));
    pane.addEventListener('pointerleave', () => point(pane, view, null));
    // A touchpad's pinch comes as small turns of the wheel with the control key.
    pane.addEventListener('wheel', event => {
        const turn = event.deltaY * (event.deltaMode ? 33 : 1) / (event.ctrlKey ? 100 : 300);
        event.preventDefault();
        view.move(pointOf(event), pointOf(event), Math.exp(clamp(-turn, -0.6, 0.6)));
        point(pane, view, null);
        redraw(view);
    }, {passive: false});
}

// The leaf or site in the middle, and then the leaves after it.
function chooseByKey(view, middle, step) {
    const [first, last] = treeView.visible(), held = choice.held[0];
    const isShown = held && held.leaf >= first && held.leaf <= last;
    if (view === mapView) {
        choose(findAt(view, middle, Infinity).found);
        return;
    }
    const leaf = isShown ? clamp(held.leaf + step, 0, leafCount - 1) : (first + last) >> 1;
    treeView.reveal(leaf, 0);
    choose(samples.filter(sample => sample.leaf === leaf));
}

// False if the key does nothing here.
function press(view, key, isShifted) {
    const [left, top, width, height] = view === treeView ? layout.treeBox : layout.mapBox;
    const middle = [left + width / 2, top + height / 2];
    const page = 0.9 * layout.length / KEY_STEP, pageDown = isUpright ? [0, -page] : [-page, 0];
    const way = {ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1],
        PageDown: pageDown, PageUp: pageDown.map(part => -part)}[key];
    const factor = {'+': KEY_ZOOM, '=': KEY_ZOOM, '-': 1 / KEY_ZOOM}[key];
    if (way)
        view.move(middle, middle.map((at, i) => at + KEY_STEP * way[i]), 1);
    else if (factor)
        view.move(middle, middle, factor);
    else if (key === '0')
        view.reset();
    else if (key === 'Enter')
        chooseByKey(view, middle, isShifted ? -1 : 1);
    else
        return false;
    redraw(view);
    return true;
}

// Keys go to the pane that has the focus, or else to the one that was pointed at last.
function startInput() {
    let latest = treeView;
    for (const [pane, view] of [[byId('tree'), treeView], [byId('map'), mapView]]) {
        listenToPointers(pane, view);
        pane.addEventListener('pointerenter', () => (latest = view));
        pane.addEventListener('focusin', () => (latest = view));
        for (const button of byId(`${pane.id}-buttons`).children)
            button.addEventListener('click', () => press(view, button.value));
    }
    document.addEventListener('keydown', event => {
        const isOwn = event.target.matches('input, select') || event.ctrlKey || event.metaKey ||
            event.altKey || (event.target.matches('button') && event.key === 'Enter');
        if (event.key === 'Escape')
            choose([]);
        else if (!isOwn && event.key === '/')
            byId('search').focus();
        else if (isOwn || !press(latest, event.key, event.shiftKey))
            return;
        if (event.key !== 'Escape')
            event.preventDefault();
    });
}
