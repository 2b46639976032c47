(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const form = document.querySelector(".filters");
  const [search, verdict, section, shown] = all("input, select, output", form);
  const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const claims = all(".claim");
  const texts = new Map(claims.map((claim) => [claim, folded(`${claim.textContent} ${claim.dataset.text}`)]));

  function filter() {
    const words = folded(search.value).split(/\s+/);
    for (const claim of claims) {
      claim.hidden = !(
        ["", claim.dataset.verdict].includes(verdict.value) &&
        ["", claim.parentElement.dataset.section].includes(section.value) &&
        words.every((word) => texts.get(claim).includes(word))
      );
    }
    for (const group of all(".group")) group.hidden = all(".claim", group).every((claim) => claim.hidden);
    shown.textContent = `${claims.filter((claim) => !claim.hidden).length} of ${claims.length} shown`;
  }

  function showOnly(wanted) {
    search.value = section.value = "";
    verdict.value = wanted;
    filter();
  }

  // A link opens the claim it points to, even one that the filters hide.
  function reveal(hash) {
    let target = null;
    try {
      target = document.getElementById(decodeURIComponent(hash.slice(1)));
    } catch {
      return; // not an address of ours
    }
    if (!target?.matches(".claim")) return;
    if (target.hidden) showOnly("");
    target.querySelector("details").open = true;
    target.scrollIntoView();
  }

  form.hidden = false;
  form.addEventListener("input", () => {
    filter();
    const part = form.parentElement;
    if (part.getBoundingClientRect().top < 0) part.scrollIntoView();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link?.dataset.verdict) showOnly(link.dataset.verdict);
    else if (link) reveal(link.getAttribute("href"));
  });
  addEventListener("hashchange", () => reveal(location.hash));

  let closed = [];
  addEventListener("beforeprint", () => (closed = all("details:not([open])")).forEach((part) => (part.open = true)));
  addEventListener("afterprint", () => closed.forEach((part) => (part.open = false)));

  filter();
  reveal(location.hash);
})();
