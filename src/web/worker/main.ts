// The worker's entry point: previews, or one run and then its walk and its downloads.
import type { FromWorker, ToWorker } from "../protocol.js";
import { Session } from "./session.js";

const session = new Session((message: FromWorker) => postMessage(message));
addEventListener("message", ({ data }: MessageEvent<ToWorker>) => void session.handle(data));
