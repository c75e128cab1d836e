// Joins the parts to the server. The page draws what it is sent, and sends on what the user does.

import { changeConversation, showAnswers } from "./conversation.js";
import { byId } from "./dom.js";
import { Entry } from "./entry.js";
import { Link } from "./link.js";
import { Listing } from "./listing.js";
import { Microphone } from "./microphone.js";
import { Notes } from "./notes.js";
import { Picture } from "./picture.js";
import { changeScreen, showScreenState } from "./screen.js";
import { markOpenProgram, showPrograms, showSayings, showVariables } from "./side.js";
import { showConstants, showLevel, showOffline, showPace, showStatus, showWords } from "./status.js";
import { Voice } from "./voice.js";

/** @import { Frame, State } from "./frames.js" */

/** @type {State | undefined} */
let state;

const link = new Link({ opened, received, closed });
const entry = new Entry(link);
const listing = new Listing(link, (text) => entry.offer(text));
const microphone = new Microphone(link);
const notes = new Notes();
const picture = new Picture();
const voice = new Voice(link);

function opened() {
  picture.close();
  listing.clear();
  listing.tellRoom();
}

/**
 * @param {Frame} frame
 * @param {Uint8Array} pixels
 */
function received(frame, pixels) {
  if (frame.notes) notes.change(frame.notes);
  if (frame.picture) picture.change(frame.picture, pixels);
  if (frame.constants) {
    showConstants(frame.constants);
    entry.keys = frame.constants.keys;
    if (frame.constants.has_microphone) microphone.turnOn(frame.constants.device);
  }
  if (frame.microphone) microphone.choose(frame.microphone.name, frame.microphone.kept);
  if (frame.level !== undefined) showLevel(frame.level);
  if (frame.words !== undefined) showWords(frame.words);
  if (frame.answers) showAnswers(frame.answers);
  if (frame.sayings) showSayings(frame.sayings);
  if (frame.programs) showPrograms(frame.programs);
  state = frame.state ?? state;
  if (state && (frame.state || frame.programs)) {
    showStatus(state);
    showScreenState(state);
    showPace(state.speed);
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
  if (frame.conversation || frame.screen || frame.listing || frame.picture?.size) {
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
  notes.hush();
  showOffline();
  if (unconfirmed.length) entry.offer(unconfirmed.join("\n"));
}

document.addEventListener("click", ({ target }) => {
  const line = /** @type {Element} */ (target).closest("[data-line]")?.getAttribute("data-line");
  if (line) link.enter(line);
});
byId("stop").addEventListener("click", () => link.send({ type: "interrupt" }));
for (const id of ["slower", "faster"])
  byId(id).addEventListener("click", () => link.send({ type: "pace", is_faster: id === "faster" }));
byId("save").addEventListener("click", () => (state?.file ? link.enter("SAVE") : entry.offer('SAVE "')));

link.open();
byId("entry").focus({ preventScroll: true });
