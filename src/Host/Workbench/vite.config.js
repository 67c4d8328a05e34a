// WorkbenchFiles.cs serves these files by name.
export default {
  base: './',
  oxc: { jsx: { importSource: 'preact' } },
  build: {
    outDir: '../obj/workbench',
    // For older ones, light-dark() would be rewritten so that it follows the system and not the page's own switch.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    emptyOutDir: true,
    chunkSizeWarningLimit: 1000,
    modulePreload: false,
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      output: { entryFileNames: 'app.js', assetFileNames: 'app[extname]' },
      checks: { invalidAnnotation: false },
    },
  },
};
