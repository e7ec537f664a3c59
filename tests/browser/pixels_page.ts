import "../pixels/all.ts";
import "./canvas_cases.ts";
import "./restore_cases.ts";
import { cases } from "../support/cases.ts";

Object.assign(globalThis, { cases });
