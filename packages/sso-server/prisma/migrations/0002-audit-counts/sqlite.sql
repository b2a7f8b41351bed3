-- AlterTable
ALTER TABLE "AuditEvent" ADD COLUMN "count" INTEGER NOT NULL DEFAULT 1;

-- CreateTable
CREATE TABLE "RetentionClock" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" DATETIME NOT NULL
);

-- The newest event shows how far time had come, in case the clock is wrong at the first start.
INSERT INTO "RetentionClock" ("id", "at") SELECT 1, "at" FROM "AuditEvent" ORDER BY "id" DESC LIMIT 1;
