// Package modbus drives and senses signals on Modbus units: over TCP, as RTU on a serial port, and as RTU
// through a transparent TCP gateway.
//
// A [Config] describes one unit, and a [Point] ties a signal to one of its coils, inputs or registers.
// [Links.Open] makes a [harness.Device] of it. Units at one [Endpoint] share a link and take turns on it.
//
// A call that meets trouble returns the error, so that the bench can record it, and the next call connects again.
// Every transaction has one deadline, and a reply that misses it is never taken for the reply to a later request.
// Only two habits of a unit are no trouble, and make the driver ask again: closing the connection after each
// reply, and refusing a read of many addresses.
package modbus
