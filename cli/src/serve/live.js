// Answers a label as it is typed, and reloads the page once the table has been saved.

const form = /** @type {HTMLFormElement} */ (document.getElementById("live"));
const box = /** @type {HTMLInputElement} */ (document.getElementById("label"));
const answer = /** @type {HTMLElement} */ (document.getElementById("answer"));

/**
 * Asks the server about the table and the label in the page's address.
 * @param {string} path
 * @returns {Promise<string | null>} null if it has no answer
 */
async function ask(path) {
  const response = await fetch(path + location.search).catch(() => null);
  form.classList.toggle("offline", !response);
  return response?.ok ? response.text().catch(() => null) : null;
}

box.addEventListener("input", async () => {
  // The address keeps the label, so that a reload keeps it too.
  const address = new URL(location.href);
  const label = box.value;
  address.searchParams.set("label", label);
  history.replaceState(null, "", address);
  const html = await ask("/answer");
  // The server has escaped it. An answer to an earlier keystroke is dropped.
  if (html !== null && label === box.value) answer.innerHTML = html;
});

for (;;) {
  await new Promise((resolve) => setTimeout(resolve, 500));
  const stamp = await ask("/stamp");
  if (stamp !== null && stamp !== form.dataset.stamp) break;
}
location.reload();

export {};
