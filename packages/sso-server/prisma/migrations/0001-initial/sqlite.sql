-- CreateTable
CREATE TABLE "User" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "username" TEXT NOT NULL,
    "realm" TEXT NOT NULL DEFAULT 'database',
    "passwordHash" TEXT,
    "hashOrigin" TEXT,
    "disabled" BOOLEAN NOT NULL DEFAULT false,
    "locked" BOOLEAN NOT NULL DEFAULT false,
    "stamp" TEXT NOT NULL,
    "attributes" TEXT NOT NULL DEFAULT '{}',
    "mail" TEXT,
    "pendingMail" TEXT,
    "requireSecondFactor" BOOLEAN NOT NULL DEFAULT false,
    "totpSecret" TEXT,
    "totpStep" INTEGER,
    "recoveryCodes" TEXT NOT NULL DEFAULT '[]',
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Role" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "description" TEXT NOT NULL DEFAULT '',
    "requireSecondFactor" BOOLEAN NOT NULL DEFAULT false,
    "version" INTEGER NOT NULL DEFAULT 1
);

-- CreateTable
CREATE TABLE "Permission" (
    "value" TEXT NOT NULL PRIMARY KEY
);

-- CreateTable
CREATE TABLE "UserRole" (
    "userKey" TEXT NOT NULL,
    "roleName" TEXT NOT NULL,

    PRIMARY KEY ("userKey", "roleName"),
    CONSTRAINT "UserRole_userKey_fkey" FOREIGN KEY ("userKey") REFERENCES "User" ("key") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "UserRole_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role" ("name") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "RolePermission" (
    "roleName" TEXT NOT NULL,
    "permissionValue" TEXT NOT NULL,

    PRIMARY KEY ("roleName", "permissionValue"),
    CONSTRAINT "RolePermission_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role" ("name") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "RolePermission_permissionValue_fkey" FOREIGN KEY ("permissionValue") REFERENCES "Permission" ("value") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Service" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "position" INTEGER NOT NULL,
    "definition" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1
);

-- CreateTable
CREATE TABLE "Change" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "at" DATETIME NOT NULL,
    "claimedUntil" DATETIME,
    "done" BOOLEAN NOT NULL DEFAULT false
);

-- CreateTable
CREATE TABLE "Key" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "purpose" TEXT NOT NULL,
    "material" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "retiredAt" DATETIME
);

-- CreateTable
CREATE TABLE "MailToken" (
    "hash" TEXT NOT NULL PRIMARY KEY,
    "purpose" TEXT NOT NULL,
    "userKey" TEXT NOT NULL,
    "stamp" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "expiresAt" DATETIME NOT NULL,
    CONSTRAINT "MailToken_userKey_fkey" FOREIGN KEY ("userKey") REFERENCES "User" ("key") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "hash" TEXT NOT NULL,
    "scopes" TEXT NOT NULL,
    "ownerKey" TEXT,
    "stamp" TEXT,
    "createdAt" DATETIME NOT NULL,
    "expiresAt" DATETIME
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" DATETIME NOT NULL,
    "type" TEXT NOT NULL,
    "actor" TEXT,
    "user" TEXT,
    "service" TEXT,
    "address" TEXT,
    "detail" TEXT
);

-- CreateIndex
CREATE INDEX "User_mail_idx" ON "User"("mail");

-- CreateIndex
CREATE INDEX "UserRole_roleName_userKey_idx" ON "UserRole"("roleName", "userKey");

-- CreateIndex
CREATE INDEX "RolePermission_permissionValue_idx" ON "RolePermission"("permissionValue");

-- CreateIndex
CREATE INDEX "Change_done_id_idx" ON "Change"("done", "id");

-- CreateIndex
CREATE INDEX "MailToken_userKey_idx" ON "MailToken"("userKey");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_hash_key" ON "ApiToken"("hash");

-- CreateIndex
CREATE INDEX "AuditEvent_at_idx" ON "AuditEvent"("at");

-- CreateIndex
CREATE INDEX "AuditEvent_user_id_idx" ON "AuditEvent"("user", "id");
