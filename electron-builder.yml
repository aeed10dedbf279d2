appId: app.netloom.desktop
productName: Netloom
directories:
  output: release
files:
  - dist/desktop/**
  - dist/renderer/**
extraMetadata:
  main: dist/desktop/main.js
linux:
  target: AppImage
  category: Development
mac:
  target: dmg
  category: public.app-category.developer-tools
win:
  target: nsis
