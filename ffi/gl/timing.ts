// Fences and timer queries, which tell how far the device has got and how long it took.

import * as E from "../../src/gl/extended_constants.ts";
import type { ExtendedGL } from "../../src/gl/extended_gl.ts";
import * as X from "../../src/gl/extensions.ts";
import { amount, oneOf, refuse } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { type GLRecord, SyncRecord } from "./objects.ts";

export function timingCalls(driver: Driver): Partial<ExtendedGL> {
  const timer = (call: string, target: number): number =>
    oneOf(call, "the target", target, [X.TIME_ELAPSED]);
  let running: GLRecord | undefined;
  const stop = (): void => {
    driver.native.glEndQuery(X.TIME_ELAPSED);
    running = undefined;
  };

  return {
    fenceSync(condition, flags): object | null {
      oneOf("fenceSync", "the condition", condition, [E.SYNC_GPU_COMMANDS_COMPLETE]);
      oneOf("fenceSync", "the flags", flags, [0]);
      const sync = new SyncRecord(driver, "sync", 0);
      sync.pointer = driver.native.glFenceSync(condition, 0);
      return sync.pointer && sync.handle;
    },

    clientWaitSync(handle, flags, timeout): number {
      const call = "clientWaitSync";
      const { pointer } = driver.open<SyncRecord>(call, "sync", handle);
      oneOf(call, "the flags", flags, [0, E.SYNC_FLUSH_COMMANDS_BIT]);
      // As in browsers, it never blocks.
      amount(call, "the timeout", timeout, 0);
      return driver.native.glClientWaitSync(pointer, flags | 0, 0n);
    },

    deleteSync(handle): void {
      const sync = driver.retire<SyncRecord>("deleteSync", "sync", handle);
      if (sync) driver.native.glDeleteSync(sync.pointer);
    },

    createQuery: () => driver.create("query", "glGenQueries"),

    deleteQuery(handle): void {
      const query = driver.retire("deleteQuery", "query", handle);
      if (!query) return;
      if (query === running) stop();
      driver.native.glDeleteQueries(1, new Uint32Array([query.name]));
    },

    beginQuery(target, handle): void {
      const query = driver.open("beginQuery", "query", handle);
      if (running) refuse("beginQuery", "another query is running");
      driver.native.glBeginQuery(timer("beginQuery", target), query.name);
      running = query;
    },

    endQuery(target): void {
      timer("endQuery", target);
      stop();
    },

    getQueryParameter(handle, name): unknown {
      const call = "getQueryParameter";
      const query = driver.open(call, "query", handle);
      oneOf(call, "the name", name, [E.QUERY_RESULT, E.QUERY_RESULT_AVAILABLE]);
      const result = new BigUint64Array(1);
      driver.native.glGetQueryObjectui64v(query.name, name, result);
      return name === E.QUERY_RESULT ? Number(result[0]) : result[0] !== 0n;
    },
  };
}
