-- CreateTable
CREATE TABLE "User" (
    "key" TEXT NOT NULL,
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
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "User_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Role" (
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "requireSecondFactor" BOOLEAN NOT NULL DEFAULT false,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Role_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Permission" (
    "value" TEXT NOT NULL,

    CONSTRAINT "Permission_pkey" PRIMARY KEY ("value")
);

-- CreateTable
CREATE TABLE "UserRole" (
    "userKey" TEXT NOT NULL,
    "roleName" TEXT NOT NULL,

    CONSTRAINT "UserRole_pkey" PRIMARY KEY ("userKey","roleName")
);

-- CreateTable
CREATE TABLE "RolePermission" (
    "roleName" TEXT NOT NULL,
    "permissionValue" TEXT NOT NULL,

    CONSTRAINT "RolePermission_pkey" PRIMARY KEY ("roleName","permissionValue")
);

-- CreateTable
CREATE TABLE "Service" (
    "name" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "definition" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Service_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Change" (
    "id" SERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "claimedUntil" TIMESTAMP(3),
    "done" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Change_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Key" (
    "id" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "material" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "retiredAt" TIMESTAMP(3),

    CONSTRAINT "Key_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MailToken" (
    "hash" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "userKey" TEXT NOT NULL,
    "stamp" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "MailToken_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "scopes" TEXT NOT NULL,
    "ownerKey" TEXT,
    "stamp" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3),

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "type" TEXT NOT NULL,
    "actor" TEXT,
    "user" TEXT,
    "service" TEXT,
    "address" TEXT,
    "detail" TEXT,

    CONSTRAINT "AuditEvent_pkey" PRIMARY KEY ("id")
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

-- AddForeignKey
ALTER TABLE "UserRole" ADD CONSTRAINT "UserRole_userKey_fkey" FOREIGN KEY ("userKey") REFERENCES "User"("key") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UserRole" ADD CONSTRAINT "UserRole_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role"("name") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RolePermission" ADD CONSTRAINT "RolePermission_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role"("name") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RolePermission" ADD CONSTRAINT "RolePermission_permissionValue_fkey" FOREIGN KEY ("permissionValue") REFERENCES "Permission"("value") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MailToken" ADD CONSTRAINT "MailToken_userKey_fkey" FOREIGN KEY ("userKey") REFERENCES "User"("key") ON DELETE CASCADE ON UPDATE CASCADE;
