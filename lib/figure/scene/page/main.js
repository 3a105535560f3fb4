// Puts the panes together, and paints anew only what has changed.
/* global byId, printedFigure, layout, treeView, mapView, layOut, paneBox, Layer, treePane, mapPane,
   paintLinks, paintOwnLeaders, choice, startPanel, showLegend, startInput */
/* exported redraw */

// A map that takes longer than so many milliseconds is painted only when it has rested that long.
const SLOW_MAP = 20, REST = 150;

const shown = new Layer(document.querySelector('canvas'));
const stale = new Set();
let isRequested = false, mapTime = 0, restTimer = 0;

function paintMap() {
    const start = performance.now();
    mapPane.paint();
    mapPane.ground.copyTo(shown.context); // a canvas does its work only once it is needed
    mapPane.marks.copyTo(shown.context);
    mapTime = performance.now() - start;
}

function paintChosen(context, chosen, isHeld) {
    if (chosen.length === 0)
        return;
    if (isHeld) {
        context.fillStyle = '#ffffff70';
        context.fillRect(0, 0, layout.width, layout.height);
    }
    treePane.paintLit(context, [...new Set(chosen.map(sample => sample.leaf))], isHeld);
    paintOwnLeaders(context, chosen, chosen.length > 30 ? {width: 0.7, strokeOpacity: 0.4} :
        {width: 1.4, stroke: '#000000'});
    mapPane.paintLit(context, chosen);
}

function paint() {
    isRequested = false;
    if (stale.has(treeView))
        treePane.paint();
    if (stale.has(mapView) || (stale.size > 0 && mapPane.hasCrossings)) {
        clearTimeout(restTimer);
        if (mapTime < SLOW_MAP)
            paintMap();
        else
            restTimer = setTimeout(() => {
                paintMap();
                redraw();
            }, REST);
    }
    stale.clear();
    const context = shown.begin();
    mapPane.copy(context, mapPane.ground);
    paintLinks(context);
    mapPane.copy(context, mapPane.marks);
    treePane.layer.copyTo(context);
    paintChosen(context, choice.held, true);
    paintChosen(context, choice.pointed, false);
}

// With the views that have moved.
function redraw(...views) {
    views.forEach(view => stale.add(view));
    if (!isRequested)
        requestAnimationFrame(paint);
    isRequested = true;
}

function placePane(pane, box) {
    ['left', 'top', 'width', 'height'].forEach((side, i) => (pane.style[side] = `${box[i]}px`));
}

function fitWindow() {
    const main = document.querySelector('main');
    if (main.clientWidth === 0 || main.clientHeight === 0)
        return;
    layOut(main.clientWidth, main.clientHeight);
    placePane(byId('tree'), layout.treeBox);
    placePane(byId('map'), paneBox(layout.leafLine, layout.depth));
    byId('split').value = 100 * (layout.split || layout.leafLine / layout.depth);
    showLegend();
    stale.add(treeView);
    paintMap();
    paint();
}

byId('page').hidden = false;
startPanel();
fitWindow();
startInput();
window.addEventListener('resize', fitWindow);
window.addEventListener('beforeprint', () => (byId('print').innerHTML = printedFigure));
byId('split').addEventListener('input', event => {
    layout.split = event.target.value / 100;
    fitWindow();
});
