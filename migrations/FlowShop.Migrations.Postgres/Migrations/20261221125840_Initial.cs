using System;
using System.Collections.Generic;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace FlowShop.Migrations.Postgres.Migrations
{
    /// <inheritdoc />
    public partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "CookieKeys",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Xml = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_CookieKeys", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Lines",
                columns: table => new
                {
                    LineId = table.Column<string>(type: "text", nullable: false),
                    InputRevision = table.Column<long>(type: "bigint", nullable: false),
                    PlannedRevision = table.Column<long>(type: "bigint", nullable: false),
                    OpenOrders = table.Column<int>(type: "integer", nullable: false),
                    LastMessage = table.Column<long>(type: "bigint", nullable: false),
                    LastVersion = table.Column<long>(type: "bigint", nullable: false),
                    LastRun = table.Column<long>(type: "bigint", nullable: false),
                    InputHash = table.Column<string>(type: "text", nullable: false),
                    VersionHash = table.Column<string>(type: "text", nullable: false),
                    WakeAt = table.Column<long>(type: "bigint", nullable: true),
                    Proposal = table.Column<byte[]>(type: "bytea", nullable: true),
                    ProposalRevision = table.Column<long>(type: "bigint", nullable: false),
                    Trace = table.Column<string>(type: "text", nullable: true),
                    DueSince = table.Column<long>(type: "bigint", nullable: true),
                    Optimize = table.Column<int>(type: "integer", nullable: true),
                    OptimizeAskedAt = table.Column<long>(type: "bigint", nullable: true),
                    Night = table.Column<long>(type: "bigint", nullable: false),
                    NightlyDoneAt = table.Column<long>(type: "bigint", nullable: false),
                    Failures = table.Column<int>(type: "integer", nullable: false),
                    LastError = table.Column<string>(type: "text", nullable: true),
                    RetryAt = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Lines", x => x.LineId);
                });

            migrationBuilder.CreateTable(
                name: "Messages",
                columns: table => new
                {
                    LineId = table.Column<string>(type: "text", nullable: false),
                    Number = table.Column<long>(type: "bigint", nullable: false),
                    InputRevision = table.Column<long>(type: "bigint", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    EventId = table.Column<string>(type: "text", nullable: true),
                    Source = table.Column<string>(type: "text", nullable: false),
                    ReceivedAt = table.Column<long>(type: "bigint", nullable: false),
                    Hash = table.Column<string>(type: "text", nullable: false),
                    Warnings = table.Column<List<string>>(type: "text[]", nullable: false),
                    Body = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Messages", x => new { x.LineId, x.Number });
                });

            migrationBuilder.CreateTable(
                name: "Records",
                columns: table => new
                {
                    LineId = table.Column<string>(type: "text", nullable: false),
                    Key = table.Column<string>(type: "text", nullable: false),
                    FromRevision = table.Column<long>(type: "bigint", nullable: false),
                    UntilRevision = table.Column<long>(type: "bigint", nullable: true),
                    Kind = table.Column<int>(type: "integer", nullable: false),
                    IsOpen = table.Column<bool>(type: "boolean", nullable: false),
                    Content = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Records", x => new { x.LineId, x.Key, x.FromRevision });
                });

            migrationBuilder.CreateTable(
                name: "Rejections",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Name = table.Column<string>(type: "text", nullable: false),
                    LineId = table.Column<string>(type: "text", nullable: true),
                    EventId = table.Column<string>(type: "text", nullable: true),
                    Source = table.Column<string>(type: "text", nullable: false),
                    ReceivedAt = table.Column<long>(type: "bigint", nullable: false),
                    Errors = table.Column<byte[]>(type: "bytea", nullable: false),
                    Body = table.Column<byte[]>(type: "bytea", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Rejections", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Runs",
                columns: table => new
                {
                    LineId = table.Column<string>(type: "text", nullable: false),
                    Number = table.Column<long>(type: "bigint", nullable: false),
                    StartedAt = table.Column<long>(type: "bigint", nullable: false),
                    ElapsedMs = table.Column<double>(type: "double precision", nullable: false),
                    Cause = table.Column<string>(type: "text", nullable: false),
                    Seed = table.Column<long>(type: "bigint", nullable: false),
                    InputRevision = table.Column<long>(type: "bigint", nullable: false),
                    Version = table.Column<long>(type: "bigint", nullable: true),
                    Worker = table.Column<string>(type: "text", nullable: false),
                    Error = table.Column<string>(type: "text", nullable: true),
                    Stages = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Runs", x => new { x.LineId, x.Number });
                });

            migrationBuilder.CreateTable(
                name: "Versions",
                columns: table => new
                {
                    LineId = table.Column<string>(type: "text", nullable: false),
                    Number = table.Column<long>(type: "bigint", nullable: false),
                    CreatedAt = table.Column<long>(type: "bigint", nullable: false),
                    InputRevision = table.Column<long>(type: "bigint", nullable: false),
                    LastMessage = table.Column<long>(type: "bigint", nullable: false),
                    Summary = table.Column<byte[]>(type: "bytea", nullable: false),
                    Promises = table.Column<byte[]>(type: "bytea", nullable: false),
                    Schedule = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Versions", x => new { x.LineId, x.Number });
                });

            migrationBuilder.CreateTable(
                name: "Outbox",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    MessageId = table.Column<Guid>(type: "uuid", nullable: false),
                    LineId = table.Column<string>(type: "text", nullable: true),
                    Version = table.Column<long>(type: "bigint", nullable: true),
                    RejectionId = table.Column<long>(type: "bigint", nullable: true),
                    Trace = table.Column<string>(type: "text", nullable: true),
                    CausedAt = table.Column<long>(type: "bigint", nullable: false),
                    SentAt = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Outbox", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Outbox_Rejections_RejectionId",
                        column: x => x.RejectionId,
                        principalTable: "Rejections",
                        principalColumn: "Id");
                });

            migrationBuilder.CreateIndex(
                name: "IX_Messages_LineId_EventId_Name",
                table: "Messages",
                columns: new[] { "LineId", "EventId", "Name" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_Outbox_RejectionId",
                table: "Outbox",
                column: "RejectionId");

            migrationBuilder.CreateIndex(
                name: "IX_Outbox_SentAt_Id",
                table: "Outbox",
                columns: new[] { "SentAt", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Records_LineId_IsOpen",
                table: "Records",
                columns: new[] { "LineId", "IsOpen" });

            migrationBuilder.CreateIndex(
                name: "IX_Records_LineId_UntilRevision",
                table: "Records",
                columns: new[] { "LineId", "UntilRevision" },
                filter: "\"UntilRevision\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Rejections_ReceivedAt",
                table: "Rejections",
                column: "ReceivedAt",
                filter: "\"Body\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Versions_LineId_CreatedAt",
                table: "Versions",
                columns: new[] { "LineId", "CreatedAt" });

            migrationBuilder.CreateIndex(
                name: "IX_Versions_LineId_InputRevision",
                table: "Versions",
                columns: new[] { "LineId", "InputRevision" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "CookieKeys");

            migrationBuilder.DropTable(
                name: "Lines");

            migrationBuilder.DropTable(
                name: "Messages");

            migrationBuilder.DropTable(
                name: "Outbox");

            migrationBuilder.DropTable(
                name: "Records");

            migrationBuilder.DropTable(
                name: "Runs");

            migrationBuilder.DropTable(
                name: "Versions");

            migrationBuilder.DropTable(
                name: "Rejections");
        }
    }
}
