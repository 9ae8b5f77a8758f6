// The slide that invites students into the room: its address, its code and its QR code.
import { added } from "../../lessons/elements.js";

/** @import {RoomHost} from "./host.js" */

/**
 * Bring the invitation up to date. Its buttons are made again only when its words change.
 * @param {HTMLElement} element
 * @param {RoomHost} room
 */
export function showInvitation(element, room) {
  const { invitation, trouble } = room;
  const shown = JSON.stringify([invitation?.code, trouble]);
  if (element.dataset.shown !== shown) {
    element.dataset.shown = shown;
    element.replaceChildren();
    const words = added(element, "div");
    if (invitation && !trouble) invite(element, words, room);
    else added(words, "p", "", trouble || "Opening a room…").role = "status";
  }
  const members = element.querySelector(".members");
  if (members) members.textContent = `${room.news?.members ?? 0} joined so far.`;
}

/**
 * @param {HTMLElement} element
 * @param {HTMLElement} words
 * @param {RoomHost} room
 */
function invite(element, words, room) {
  if (!room.invitation) return;
  const { code, address, qr, problem } = room.invitation;
  added(words, "h2", "", qr ? "Join on your phone" : "Phones cannot reach this room yet");
  for (const paragraph of problem) added(words, "p", "", paragraph);
  added(words, "p", "", qr ? "Scan the square, or open" : "To try it on this computer, open");
  added(words, "p", "address", address.replace("http://", ""));
  added(words, "p", "", "and type");
  added(words, "p", "code", code).ariaLabel = `Room code ${[...code].join(" ")}`;
  added(words, "p", "members");
  const close = added(words, "button", "action", "Close the room");
  close.onclick = () => {
    if (close.dataset.asked) room.close();
    close.dataset.asked = "yes";
    close.textContent = "Press again to delete its answers";
  };
  if (qr) Object.assign(added(element, "img"), { src: qr, alt: `A QR code for ${address}` });
}
