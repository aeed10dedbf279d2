appId: app.netloom.desktop
productName: Netloom
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: renderer/public/icon.png
directories:
  output: release
# The bundles hold every dependency, the samples and the library.
files:
  - dist/desktop/**
  - dist/renderer/**
extraMetadata:
  main: dist/desktop/main.js
npmRebuild: false
publish: null
fileAssociations:
  - ext: ltn
    name: Netloom design
    description: Netloom design
    mimeType: application/x-netloom
    role: Editor
linux:
  target: [AppImage, deb]
  # `netloom` is the command line's name.
  executableName: netloom-desktop
  category: Development
  maintainer: Netloom maintainers
mac:
  target: dmg
  category: public.app-category.developer-tools
  # Apple silicon runs nothing unsigned, and a signature without a certificate rules out the hardened runtime.
  identity: "-"
  hardenedRuntime: false
win:
  target: nsis
nsis:
  oneClick: false
  # File associations need it.
  perMachine: true
  allowToChangeInstallationDirectory: true
