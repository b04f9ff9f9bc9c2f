// The library that the report embeds before its own scripts.
declare const uPlot: any;
