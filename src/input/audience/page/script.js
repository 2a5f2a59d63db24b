// The page asks for the whole state each time and keeps no connection open, so a phone that wakes
// needs only to ask again. Words from the show are only ever set as text.

const REVEAL_SECONDS = 5;
const PATIENCE_SECONDS = 4;

const element = (id) => document.getElementById(id);
const now = () => performance.now() / 1000;
const counted = (count, noun) => `${count}\u00a0${noun}${count === 1 ? "" : "s"}`;
const portrait = (round, number) => `portrait.png?round=${round}&monster=${number}`;

const voter = ownNumber();
let state = null; // The server's last answer.
let heardAt = 0;
let roundSeconds = 0; // The most that this round was seen to have left.
let unsent = null; // The number of a vote that the server has not confirmed.
let trouble = ""; // Why the server is out of reach.
let refusal = ""; // Why the last vote did not count.
let isDuelling = false;
let duel = null; // The two on show, and those still to come.
let isAsking = false;
let nextCall = 0;
let revealEnd = 0;

// Kept, so that a reload or a second tab is the same voter.
function ownNumber() {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  const fresh = String((high >>> 12) * 2 ** 32 + low);
  try {
    if (!/^\d{1,16}$/.test(localStorage.voter)) localStorage.voter = fresh;
    return localStorage.voter;
  } catch {
    return fresh;
  }
}

// Talking to the show

// One request at a time, so that votes arrive in the order of the taps.
async function call() {
  if (isAsking) return;
  isAsking = true;
  clearTimeout(nextCall);
  try {
    await ask();
  } catch {
    trouble = unsent ? "Out of reach. Still trying to send your vote…" : "Out of reach. Trying again…";
  }
  isAsking = false;
  render();
  if (!document.hidden || unsent) nextCall = setTimeout(call, 1000 * secondsToNextCall());
}

async function ask() {
  const number = unsent;
  const patience = new AbortController();
  setTimeout(() => patience.abort(), 1000 * PATIENCE_SECONDS);
  const target = number ? `vote?round=${state.round.id}&monster=${number}&` : "state?";
  const method = number ? "POST" : "GET";
  const response = await fetch(`${target}voter=${voter}`, { method, signal: patience.signal });
  if (response.status === 429) throw new Error("too many requests");
  const body = await response.text();
  if (unsent === number) unsent = null;
  trouble = "";
  if (response.ok) accept(JSON.parse(body));
  else if (response.status === 404) trouble = body;
  else refusal = body;
}

function secondsToNextCall() {
  if (unsent && !trouble) return 0;
  // By chance, so that a room of phones does not call as one.
  const usual = (state?.interval ?? 1) * (0.8 + 0.4 * Math.random());
  const left = secondsLeft();
  if (trouble || left === null || state.countdown.is_paused) return usual;
  return Math.min(usual, left + 0.2 + usual * Math.random() / 2);
}

function accept(fresh) {
  const old = state;
  state = fresh;
  heardAt = now();
  if (old?.round?.id !== fresh.round?.id) beginRound();
  roundSeconds = Math.max(roundSeconds, fresh.countdown.seconds ?? 0);
  const isNewChampion = old && fresh.champion && fresh.champion.round !== old.champion?.round;
  // In a short round it would only be in the way.
  if (isNewChampion && (fresh.countdown.seconds ?? Infinity) > 2 * REVEAL_SECONDS) reveal();
}

function secondsLeft() {
  const { seconds = null, is_paused } = state?.countdown ?? {};
  if (seconds === null || !state.round) return null;
  return Math.max(0, is_paused ? seconds : seconds - (now() - heardAt));
}

// Voting

const chosen = () => unsent ?? state.vote;

function beginRound() {
  if (unsent) refusal = "Too late: that round has closed.";
  unsent = null;
  roundSeconds = 0;
  const count = state.round?.candidates ?? 0;
  // The cards stay from round to round, so that a screen reader keeps its place.
  const herd = element("herd");
  while (herd.children.length > count) herd.lastElementChild.remove();
  while (herd.children.length < count) herd.append(newCard(vote));
  beginDuels();
}

function vote(number) {
  unsent = number;
  refusal = "";
  navigator.vibrate?.(10);
  render();
  call();
}

// The winner stays on against each of the others, and holds the voter's one vote.
function beginDuels() {
  const waiting = [];
  for (let number = 1; number <= (state.round?.candidates ?? 0); number++) {
    if (number !== chosen()) waiting.splice(Math.random() * (waiting.length + 1), 0, number);
  }
  duel = { pair: [chosen() ?? waiting.pop(), waiting.pop()], waiting };
}

function winDuel(number) {
  if (duel.waiting.length > 0) {
    duel.pair[1 - duel.pair.indexOf(number)] = duel.waiting.pop();
  } else {
    isDuelling = false;
    element("show-all").focus();
  }
  vote(number);
}

function setMode(wantsDuels) {
  isDuelling = wantsDuels;
  beginDuels();
  render();
}

// Showing

function newCard(choose) {
  const card = element("card").content.firstElementChild.cloneNode(true);
  card.onclick = () => choose(Number(card.dataset.number));
  return card;
}

// A screen reader says a live text again whenever it is set.
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

// A picture that fails is asked for again after the next call.
function setPicture(image, source) {
  if (image.getAttribute("src") === source) return;
  image.classList.remove("loaded");
  image.onload = () => image.classList.add("loaded");
  image.onerror = () => image.removeAttribute("src");
  if (source) image.src = source;
  else image.removeAttribute("src");
}

function renderCard(card, number) {
  const description = state.descriptions[number - 1];
  // A duel is judged by eye alone.
  const votes = isDuelling ? 0 : state.tally[number - 1];
  card.dataset.number = number;
  card.setAttribute("aria-label", `Monster ${number}${description ? `: ${description}` : ""}`);
  card.setAttribute("aria-pressed", number === chosen());
  card.style.setProperty("--share", votes / Math.max(1, ...state.tally));
  setText(card.querySelector(".number"), String(number));
  setText(card.querySelector(".mine"), unsent ? "Sending…" : "Your vote");
  setText(card.querySelector(".votes"), votes ? counted(votes, "vote") : "");
  setPicture(card.querySelector("img"), description ? portrait(state.round.id, number) : null);
}

function renderChampion() {
  const { champion } = state;
  element("last").hidden = !champion;
  if (!champion) return;
  setText(element("reveal-heading"), `Monster ${champion.number} wins`);
  for (const part of [element("last"), element("reveal")]) {
    const votes = champion.votes ? counted(champion.votes, "vote") : "the judge's pick";
    setText(part.querySelector(".result"), `Generation ${champion.generation} · ${votes}`);
    setPicture(part.querySelector("img"), portrait(champion.round, champion.number));
    const save = part.querySelector(".save");
    save.download = `champion-${champion.generation}.png`;
    if (state.has_keepsake) save.href = `champion.png?round=${champion.round}`;
    else save.removeAttribute("href");
  }
}

function renderClock() {
  const left = secondsLeft();
  const clock = element("clock");
  clock.hidden = left === null || trouble !== "";
  if (clock.hidden) return;
  const { is_paused } = state.countdown;
  const whole = Math.ceil(left);
  clock.className = is_paused ? "paused" : left <= 5 ? "ending" : "";
  clock.setAttribute("aria-label", `${counted(whole, "second")} left${is_paused ? ", paused" : ""}`);
  setText(element("seconds"), String(whole));
  element("ring").style.strokeDashoffset = 1 - left / Math.max(roundSeconds, 1);
}

function advice() {
  if (!state?.round) return "The next vote opens here by itself.";
  if (isDuelling) {
    const duels = state.round.candidates - 1;
    return `Duel ${duels - duel.waiting.length} of ${duels}: monster ${duel.pair.join(" or ")}?`;
  }
  if (state.vote) return `You chose monster ${state.vote}. You can change your mind.`;
  return state.countdown.is_paused ? "The clock is paused. Tap your favourite." : "Tap your favourite.";
}

function render() {
  setText(element("message"), trouble || refusal || advice());
  element("message").classList.toggle("trouble", Boolean(trouble || refusal));
  renderClock();
  if (!state) return;
  const { round } = state;
  setText(element("title"), round?.title ?? "Fractal monsters");
  setText(element("heading"), round ? `Generation ${round.generation}` : "Enjoy the show");
  setText(element("phones"), `${counted(state.phones, "phone")} in the room`);
  element("modes").hidden = !round;
  element("show-all").setAttribute("aria-pressed", !isDuelling);
  element("show-duel").setAttribute("aria-pressed", isDuelling);
  element("herd").hidden = !round || isDuelling;
  element("duel").hidden = !round || !isDuelling;
  if (round) {
    const cards = [...element(isDuelling ? "duel" : "herd").children];
    cards.forEach((card, at) => renderCard(card, isDuelling ? duel.pair[at] : at + 1));
  }
  renderChampion();
}

// It closes by itself as the stage finishes breeding, unless the voter touches it.
function reveal() {
  const dialog = element("reveal");
  renderChampion();
  if (!dialog.open) dialog.showModal?.();
  clearTimeout(revealEnd);
  revealEnd = setTimeout(() => dialog.close?.(), 1000 * REVEAL_SECONDS);
}

element("duel").append(newCard(winDuel), newCard(winDuel));
element("show-all").onclick = () => setMode(false);
element("show-duel").onclick = () => setMode(true);
element("go-on").onclick = () => element("reveal").close();
element("reveal").onpointerdown = element("reveal").onkeydown = () => clearTimeout(revealEnd);
element("reveal").onclose = () => (refusal = "");
document.addEventListener("visibilitychange", call);
addEventListener("pageshow", call);
addEventListener("online", call);
setInterval(renderClock, 250);
call();
