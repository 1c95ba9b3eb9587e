// Takes a reader to the right place on a long page: from the search, from a link, and from the contents.

// The search's results lead to pages. Each link gets the query, so that its page can go to the best match.
function passQueryOn(results) {
  const query = new URLSearchParams(location.search).get("q");
  new MutationObserver(() => {
    for (const link of results.querySelectorAll("li > a:not([href*='#'], [href*='?'])")) {
      link.search = new URLSearchParams({ find: query });
    }
  }).observe(results, { childList: true, subtree: true });
}

// A reader who searches most often wants what teaches a word. So the primers and the glossary come before the manual.
function rankTeachingFirst() {
  const bonus = (page) => (/^(01|glossary)/.test(page) ? 12 : /^\d/.test(page) ? 6 : 0);
  window.Scorer.score = ([page, , , , points]) => points + bonus(page);
}

// How well a passage matches. A word counts if it is there, and half if only its stem is: "pivot" for "pivoting".
// It counts for more in a heading or in bold, which is where the book defines its words.
function score(passage, words) {
  const found = (text) => {
    const own = text.toLowerCase().split(/[^\p{L}\p{N}]+/u);
    const hasStem = (word) => own.some((each) => each.startsWith(word.slice(0, Math.max(4, word.length - 3))));
    return words.reduce((sum, word) => sum + (own.includes(word) ? 1 : hasStem(word) ? 0.5 : 0), 0);
  };
  const stressed = passage.matches("h2, h3") ? [passage] : [...passage.querySelectorAll("strong")];
  return found(passage.textContent) + 0.75 * Math.max(0, ...stressed.map((each) => found(each.textContent)));
}

function bestMatch(query) {
  const words = query.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const passages = [...document.querySelectorAll(".bd-article :is(h2, h3, p, pre):not(.mt-run *)")];
  const scores = passages.map((passage) => score(passage, words));
  const best = Math.max(...scores);
  return best > 0 ? passages[scores.indexOf(best)] : null;
}

function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

function goToTarget() {
  const query = new URLSearchParams(location.search).get("find");
  const [visit] = performance.getEntriesByType("navigation");
  if (visit && visit.type !== "navigate") return; // after a reload, or Back, the reader keeps their place
  const target = location.hash ? document.querySelector(":target") : query && bestMatch(query);
  if (!target) return;
  unfold(target);
  target.scrollIntoView({ behavior: "instant", block: location.hash ? "start" : "center" });
  if (!location.hash) target.classList.add("mt-found");
}

// A laptop has no room for the list of sections at the right. There, book.css shows this copy in the contents.
function listSectionsInContents() {
  const sections = Object.assign(document.createElement("ul"), { className: "mt-sections" });
  for (const link of document.querySelectorAll(".bd-sidebar-secondary .toc-h2 > a")) {
    const item = sections.appendChild(document.createElement("li"));
    item.append(Object.assign(document.createElement("a"), { href: link.hash, textContent: link.textContent }));
  }
  if (sections.children.length) document.querySelector(".bd-docs-nav a.current")?.after(sections);
}

function showWholeListOfSections() {
  const below = (document.querySelector(".mt-sections")?.getBoundingClientRect().bottom ?? 0) - innerHeight;
  if (below > 0) document.querySelector(".bd-sidebar-primary").scrollBy({ top: below + 16, behavior: "instant" });
}

const results = document.querySelector("#search-results");
if (results) {
  rankTeachingFirst();
  passQueryOn(results);
}
listSectionsInContents();
window.addEventListener("load", showWholeListOfSections);
window.addEventListener("load", goToTarget); // by then the steppers have folded, and the page has its final height

// On a phone, the contents and the list of sections cover the page until they are closed.
document.addEventListener("click", (event) => event.target.closest("dialog a[href]")?.closest("dialog").close());
