# The eight rows of Microsoft's table "Policy behavior with filter for devices", in its order.
# `matches` is its column "Device filter Applied". Without a device, the sign-in is unregistered.
- row: positive operator, unregistered
  cases:
    - { rule: device.model -eq "X", matches: no }
    - {
        rule: 'device.model -startsWith "X" -or device.model -endsWith "X" -or device.model -in ["X"]',
        matches: no,
      }
    - { rule: device.extensionAttribute1 -contains "SAW" -or device.systemLabels -contains "A", matches: no }
- row: positive operator, no extension attributes, registered
  cases:
    - { rule: device.model -eq "X", device: { model: X }, matches: yes }
    - { rule: device.model -eq "X", device: { model: Y }, matches: no }
- row: positive operator, extension attributes, managed by Intune
  cases:
    - {
        rule: device.extensionAttribute1 -eq "SAW",
        device: { extensionAttribute1: SAW, intune: true },
        matches: yes,
      }
    - {
        rule: device.extensionAttribute1 -eq "SAW",
        device: { extensionAttribute1: Kiosk, intune: true },
        matches: no,
      }
- row: positive operator, extension attributes, not managed by Intune
  cases:
    - {
        rule: device.extensionAttribute1 -eq "SAW",
        device: { extensionAttribute1: SAW, isCompliant: true },
        matches: yes,
      }
    - {
        rule: device.extensionAttribute1 -eq "SAW",
        device: { extensionAttribute1: SAW, trustType: ServerAd },
        matches: yes,
      }
    - { rule: device.extensionAttribute1 -eq "SAW", device: { extensionAttribute1: SAW }, matches: no }
- row: negative operator, unregistered
  cases:
    - {
        rule: 'device.model -ne "X" -and device.model -notIn ["X"] -and device.model -notStartsWith "X"',
        matches: yes,
      }
    - {
        rule: device.extensionAttribute1 -notEndsWith "SAW" -and device.physicalIds -notContains "A",
        matches: yes,
      }
- row: negative operator, no extension attributes, registered
  cases:
    - { rule: device.model -ne "X", device: { model: Y }, matches: yes }
    - { rule: device.model -ne "X", device: { model: X }, matches: no }
- row: negative operator, extension attributes, managed by Intune
  cases:
    - {
        rule: device.extensionAttribute1 -ne "SAW",
        device: { extensionAttribute1: Kiosk, intune: true },
        matches: yes,
      }
    - {
        rule: device.extensionAttribute1 -ne "SAW",
        device: { extensionAttribute1: SAW, intune: true },
        matches: no,
      }
- row: negative operator, extension attributes, not managed by Intune
  cases:
    - {
        rule: device.extensionAttribute1 -ne "SAW",
        device: { extensionAttribute1: Kiosk, isCompliant: true },
        matches: yes,
      }
    - {
        rule: device.extensionAttribute1 -ne "SAW",
        device: { extensionAttribute1: SAW, trustType: ServerAd },
        matches: no,
      }
    - { rule: device.extensionAttribute1 -ne "SAW", device: { extensionAttribute1: SAW }, matches: unknown }
