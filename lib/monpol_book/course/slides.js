// Starts the slides once their formulas are set, and shrinks each until it fits.
window.MathJax = {
  chtml: { matchFontHeight: false },
  options: { ignoreHtmlClass: "reveal", processHtmlClass: "math" },
  startup: {
    async pageReady() {
      await MathJax.startup.defaultPageReady();
      await document.fonts.ready;
      const fit = slide => {
        const room = slide.querySelector(".body"), content = room?.firstChild;
        if (!content) return;
        const formulas = [...content.querySelectorAll("div.math")];
        const overflows = () => content.offsetHeight > room.clientHeight
          || [content, ...formulas].some(one => one.scrollWidth > one.clientWidth + 1);
        // A figure has the whole width if its text still fits beneath it.
        if (content.querySelector("figure + .text > *") && overflows()) content.className = "beside";
        for (let size = 100; size >= 40; size -= 4) {
          content.style.fontSize = `${size}%`;
          if (!overflows()) break;
        }
      };
      for (const event of ["ready", "slidechanged"]) Reveal.on(event, now => fit(now.currentSlide));
      Reveal.on("pdf-ready", () => Reveal.getSlides().forEach(fit));
      await Reveal.initialize({
        width: 1280, height: 720, center: false, controls: false, hash: true, slideNumber: "c/t",
        transition: "none", scrollActivationWidth: null, plugins: [RevealNotes],
      });
    },
  },
};
