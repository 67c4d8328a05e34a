// WorkbenchFiles.cs serves these files by name.
export default {
  base: './',
  oxc: { jsx: { importSource: 'preact' } },
  build: {
    outDir: '../obj/workbench',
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
