version: 1
name: Pastor-Böhm-Straße
railway: Rhein-Sieg-Kreis-Eisenbahn (RSKE)
line: Troisdorf-West – Lülsdorf
source: RSKE BA X
no_sign_off: The SbV does not accept this road traffic signal (T 014) as technical protection. Trains may cross only with flagmen.
no_sign_off_de: Die SbV erkennt diese Verkehrssignalanlage (T 014) nicht als technische Sicherung an. Gefahren werden darf nur mit Postensicherung.
km: 1+827
control: traffic-signal
speed: 10 km/h
barriers: none
detection: contact
het: none
gt: 0
direction1: {on_contact: k1, off_contacts: [k5, k6], contact: 1250 m}
direction2: {on_contact: k5, off_contacts: [k2], contact: 1250 m}
assumed: [direction1.off_contacts, direction1.contact, direction2.off_contacts, direction2.contact, gt]
notes:
  - Only what BA X states is checked.
  - BA X names K2, K5 and K6 as switch-off contacts without saying which serves which direction. The allocation is assumed.
  - BA X gives no distances, only that the roads stay closed for about 8 min. The assumed distances come to that.
  - The line table has this place as Spicher Straße, Rathausstraße and Könsgenweg, with flagmen and under 10 km/h.
notes_de:
  - Geprüft wird nur, was BA X festlegt.
  - BA X nennt K2, K5 und K6 als Ausschaltkontakte, ohne sie den Richtungen zuzuordnen. Die Zuordnung ist angenommen.
  - BA X nennt keine Entfernungen, nur eine Sperrzeit von etwa 8 min. Die angenommenen Entfernungen ergeben diese Zeit.
  - Das Streckenverzeichnis führt diese Stelle als Spicher Straße, Rathausstraße und Könsgenweg, mit Postensicherung und unter 10 km/h.
