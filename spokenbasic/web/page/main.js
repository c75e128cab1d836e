// Joins the parts to the server. The page draws what it is sent, and sends on what the user does.

import { changeConversation, showAnswers } from "./conversation.js";
import { byId } from "./dom.js";
import { Entry } from "./entry.js";
import { Link } from "./link.js";
import { Listing } from "./listing.js";
import { Microphone } from "./microphone.js";
import { changeScreen, showScreenState } from "./screen.js";
import { markOpenProgram, showPrograms, showSayings, showVariables } from "./side.js";
import { showConstants, showLevel, showOffline, showStatus, showWords } from "./status.js";
import { Voice } from "./voice.js";

/** @import { Frame, State } from "./frames.js" */

/** @type {State | undefined} */
let state;

const link = new Link({ opened, received, closed });
const entry = new Entry(link);
const listing = new Listing(link, (text) => entry.offer(text));
const microphone = new Microphone(link);
const voice = new Voice(link);

function opened() {
  listing.clear();
  listing.tellRoom();
}

/** @param {Frame} frame */
function received(frame) {
  if (frame.constants) {
    showConstants(frame.constants);
    entry.keys = frame.constants.keys;
    if (frame.constants.has_microphone) microphone.turnOn(frame.constants.device);
  }
  if (frame.level !== undefined) showLevel(frame.level);
  if (frame.words !== undefined) showWords(frame.words);
  if (frame.answers) showAnswers(frame.answers);
  if (frame.sayings) showSayings(frame.sayings);
  if (frame.programs) showPrograms(frame.programs);
  state = frame.state ?? state;
  if (state && (frame.state || frame.programs)) {
    showStatus(state);
    showScreenState(state);
    showVariables(state);
    markOpenProgram(state.file);
  }
  if (frame.listing) listing.change(frame.listing);
  if (frame.state) {
    listing.show(frame.state);
    voice.show(frame.state.reads_back);
  }
  if (frame.screen) changeScreen(frame.screen);
  if (frame.conversation) changeConversation(frame.conversation);
  if (frame.conversation || frame.screen || frame.listing) {
    document.body.classList.toggle("shows-help", Boolean(frame.conversation?.add.at(-1)?.is_tall));
  }
  if (state && (frame.state || frame.screen)) entry.show(state);
  for (const event of frame.speech ?? []) {
    if (event.type === "speak") voice.say(event);
    else voice.hush();
  }
}

/** @param {string[]} unconfirmed */
function closed(unconfirmed) {
  microphone.turnOff();
  voice.hush();
  showOffline();
  if (unconfirmed.length) entry.offer(unconfirmed.join("\n"));
}

document.addEventListener("click", ({ target }) => {
  const line = /** @type {Element} */ (target).closest("[data-line]")?.getAttribute("data-line");
  if (line) link.enter(line);
});
byId("stop").addEventListener("click", () => link.send({ type: "interrupt" }));
byId("save").addEventListener("click", () => (state?.file ? link.enter("SAVE") : entry.offer('SAVE "')));

link.open();
byId("entry").focus({ preventScroll: true });
