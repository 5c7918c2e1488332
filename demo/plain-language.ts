// Under a POSIX locale Chromium's language is "en-US@posix", on which uPlot throws as it loads.
// So each page imports this first.
Object.defineProperty(navigator, 'language', { value: navigator.language.split('@')[0] });
