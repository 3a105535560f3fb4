const svg = document.querySelector('svg'), search = document.getElementById('search');
const readout = document.getElementById('status');
const names = [...document.querySelectorAll('#names li')].map(item => item.textContent);
const members = [...document.querySelectorAll('#members li')].map(item =>
  ({name: item.textContent, leaf: +item.dataset.leaf, place: item.dataset.place}));
const parts = new Map([...svg.querySelectorAll('[data-leaves]')].map(element => [element,
  element.dataset.leaves.split(' ').map(run => run.split('-').map(Number))]));
const within = runs => leaf => runs.some(([a, b = a]) => a <= leaf && leaf <= b);
function light(chosen) {
  const before = [0];
  names.forEach((name, leaf) => before.push(before[leaf] + (chosen(leaf) ? 1 : 0)));
  for (const [element, runs] of parts)
    element.classList.toggle('lit', runs.some(([a, b = a]) => before[b + 1] > before[a]));
  let shown = false;
  for (const element of [...document.getElementById('sites').children].reverse())
    if (parts.has(element)) shown = element.classList.contains('lit');
    else element.classList.toggle('lit', shown);
  const lit = names.filter((name, leaf) => chosen(leaf));
  svg.classList.toggle('focus', lit.length > 0);
  readout.textContent = lit.length > 1
    ? lit.length + ' leaves: ' + lit.slice(0, 40).join(', ')
    : lit.length ? lit[0] : search.value ? 'No leaf has that name.'
    : 'Point at a leaf, branch, leader or site. Drag to pan and scroll to zoom.';
}
const fold = text =>
  text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').replace(/_/g, ' ').toLowerCase();
function lightMatches() {
  const wanted = fold(search.value.trim());
  const matches = name => wanted !== '' && fold(name).includes(wanted);
  const holders = new Set(members.filter(m => matches(m.name)).map(m => m.leaf));
  light(leaf => holders.has(leaf) || matches(names[leaf]));
}
search.addEventListener('input', lightMatches);
svg.addEventListener('mouseover', event => {
  if (parts.has(event.target)) light(within(parts.get(event.target)));
});
svg.addEventListener('mouseout', event => { if (parts.has(event.target)) lightMatches(); });
lightMatches();
const panel = document.getElementById('panel');
function list(element) {
  const lists = parts.has(element) && element.matches('.wedge, .site, .leader, #labels *');
  const place = element.dataset.place, holds = lists && within(parts.get(element));
  const found = !lists ? [] : [...new Set(members.filter(m =>
    (!place || m.place === place) && holds(m.leaf)).map(m => m.name))];
  panel.hidden = found.length < (element.matches('.wedge') ? 1 : 2);
  panel.textContent = [found.length + ' members (click to hold)', ...found].join('\n');
}
svg.addEventListener('mouseover', event => {
  if (!panel.classList.contains('held')) list(event.target);
});
svg.addEventListener('click', event => {
  list(event.target);
  panel.classList.toggle('held', !panel.hidden);
});
const view = svg.viewBox.baseVal, whole = svg.getAttribute('viewBox');
const under = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
let held = null;
svg.addEventListener('pointerdown', event => { held = under(event); });
addEventListener('pointerup', () => { held = null; });
svg.addEventListener('pointermove', event => {
  if (!held) return;
  const now = under(event);
  view.x += held.x - now.x;
  view.y += held.y - now.y;
});
svg.addEventListener('wheel', event => {
  event.preventDefault();
  const at = under(event), factor = Math.exp(Math.max(-.3, Math.min(.3, event.deltaY / 300)));
  view.x = at.x + (view.x - at.x) * factor;
  view.y = at.y + (view.y - at.y) * factor;
  view.width *= factor;
  view.height *= factor;
}, {passive: false});
document.getElementById('reset').addEventListener('click', () => svg.setAttribute('viewBox', whole));
