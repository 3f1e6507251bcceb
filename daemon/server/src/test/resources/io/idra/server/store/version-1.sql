-- A store as version 1 wrote it. Every later release must open it, so this file never changes.
PRAGMA application_id = 1229214273;
PRAGMA user_version = 1;
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;
CREATE TABLE lightpaths (key TEXT PRIMARY KEY, value BLOB NOT NULL, crc INTEGER NOT NULL) STRICT;
CREATE TABLE legs (key TEXT PRIMARY KEY, value BLOB NOT NULL, crc INTEGER NOT NULL) STRICT;
CREATE TABLE outages (key TEXT PRIMARY KEY, value BLOB NOT NULL, crc INTEGER NOT NULL) STRICT;
INSERT INTO meta VALUES ('store_id', '0123456789abcdef'), ('domain', 'paris');
INSERT INTO lightpaths VALUES ('gold', x'0a170a04676f6c6412046f7863311a096c796f6e3a6f786333', 2818248227);
INSERT INTO legs VALUES ('paris/7', x'220f0a0770617269732f371204676f6c64', 668361817);
INSERT INTO outages VALUES ('link/ring-a', x'082a', 452674584);
