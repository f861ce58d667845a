import { setImmediate as settled } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load } from "../support/modules.js";

const { createProgram } = await load(`
  @extern allowed(string).
  @def member(user: string, team: string) input.
  @def note(text: string) input.
  @query members(team: string) -> (user: string) :- member(user, team), allowed(user).
  @query has_notes() :- note(_).`);

function watchBuild(options) {
  const checked = [];
  const allowed = (user) => {
    checked.push(user);
    if (user === "nobody") throw new Error("no such user");
    return true;
  };
  const { input, query } = createProgram({ externs: { allowed } });
  input.member.add("bo", "build");
  const watch = query.members.watch({ team: "build" }, options);
  const heard = [];
  const stop = watch.subscribe((rows) => heard.push(rows.map(({ user }) => user).join()));
  return { input, query, watch, heard, stop, checked };
}

test("a snapshot is the same array until the answer changes, with or without subscribers", () => {
  const { input, watch, stop } = watchBuild();
  stop();
  const { getSnapshot } = watch;
  const first = getSnapshot();
  input.member.add("di", "sales");
  input.member.delete("bo", "build");
  input.member.add("bo", "build");
  assert.is(getSnapshot(), first);
  input.member.add("al", "build");
  assert.equal(getSnapshot(), [{ user: "al" }, { user: "bo" }]);
  assert.equal(first, [{ user: "bo" }]);
});

test("a listener hears the answer at once, and then once for each batch that alters it", async () => {
  const { input, heard, stop } = watchBuild();
  assert.equal(heard, ["bo"]);
  input.member.add("cy", "build");
  input.member.add("al", "build");
  await settled();
  input.member.add("di", "sales");
  await settled();
  input.member.delete("cy", "build");
  input.member.add("cy", "build");
  await settled();
  input.member.deleteWhere({ team: "build" });
  await settled();
  input.member.add("ed", "build");
  stop();
  await settled();
  assert.equal(heard, ["bo", "al,bo,cy", ""]);
});

test("a listener hears of a change even if a snapshot was taken first", async () => {
  const { input, watch, heard } = watchBuild();
  input.member.add("al", "build");
  watch.getSnapshot();
  await settled();
  assert.equal(heard, ["bo", "al,bo"]);
});

test("a change to an input that the query does not read costs it nothing", async () => {
  const { input, query, checked } = watchBuild();
  const heard = [];
  query.has_notes.watch().subscribe((answer) => heard.push(answer));
  input.note.add("hello");
  await settled();
  assert.equal(heard, [false, true]);
  assert.equal(checked, ["bo"]);
});

test("an error after a change goes to onError, and the watch goes on", async () => {
  const errors = [];
  const { input, heard } = watchBuild({ onError: (error) => errors.push(error.message) });
  input.member.add("nobody", "build");
  await settled();
  input.member.delete("nobody", "build");
  input.member.add("al", "build");
  await settled();
  assert.equal(errors, ["no such user"]);
  assert.equal(heard, ["bo", "al,bo"]);
});

test("a watch keeps the arguments that it was given", () => {
  const { query } = watchBuild();
  const args = { team: "build" };
  const watch = query.members.watch(args);
  args.team = "sales";
  assert.equal(watch.getSnapshot(), [{ user: "bo" }]);
});

test.run();
