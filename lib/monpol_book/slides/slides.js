// Starts the slides once their formulas are set.
window.MathJax = {
  chtml: { matchFontHeight: false },
  options: { ignoreHtmlClass: "reveal", processHtmlClass: "math" },
  startup: {
    async pageReady() {
      await MathJax.startup.defaultPageReady();
      await document.fonts.ready;
      await Reveal.initialize({
        width: 1280, height: 720, margin: 0, center: false, controls: false, hash: true,
        display: "flex", slideNumber: "c/t", transition: "none", scrollActivationWidth: null,
        pdfSeparateFragments: false, plugins: [RevealNotes],
      });
    },
  },
};
