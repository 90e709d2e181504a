// The worker's entry point: one run, and then its downloads for as long as the page keeps it.
import type { FromWorker, ToWorker } from "../protocol.js";
import { Session } from "./session.js";

const session = new Session((message: FromWorker) => postMessage(message));
addEventListener("message", ({ data }: MessageEvent<ToWorker>) => void session.handle(data));
