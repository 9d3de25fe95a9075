appId: app.rulebench.desktop
directories:
  output: release
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: resources/icons/icon.png

# The bundles hold their libraries, the demo tenant and the examples. Nothing is unpacked, so the
# archive's integrity check covers all code, that of the worker threads included.
files:
  - out/**
  - resources/icons/icon.png
  - LICENSE
  - resources/catalogues/microsoft-apps.LICENSE
  - '!node_modules/**'
asar: true
npmRebuild: false
publish: null
# A deb must name a home page. The workflow puts the repository's address in place of this one.
extraMetadata:
  homepage: https://rulebench.invalid

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The app sets no cookie, and encrypting none would still make macOS ask for the keychain.
  enableCookieEncryption: false
  # Flipping a fuse breaks Electron's own signature, without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: rulebook
    name: Rulebench workbook
    description: Rulebench workbook
    mimeType: application/x-rulebook
    role: Editor
    rank: Owner

win:
  target: [nsis, portable]
nsis:
  artifactName: ${productName}-${version}-setup-${arch}.${ext}
  oneClick: false
  # electron-builder supports file associations only for all users.
  perMachine: true
portable:
  artifactName: ${productName}-${version}-portable-${arch}.${ext}
  # Each launch unpacks into a folder of its own. Otherwise a second launch deletes the files of the first.
  # The option's description says false for this, but NsisTarget.js takes only true.
  unpackDirName: true

mac:
  category: public.app-category.developer-tools
  target:
    - target: dmg
      arch: [arm64, x64]

linux:
  category: Utility
  target: [deb, AppImage, tar.gz]
  maintainer: The Rulebench maintainers
  syncDesktopName: true
  # The default for an AppImage is --no-sandbox.
  executableArgs: []
# electron-builder's own install script loads an AppArmor profile, which Chromium's sandbox needs from Ubuntu 24.04 on.
deb:
  # Its default list lacks the last two, without which Electron does not load.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2t64 | libasound2
