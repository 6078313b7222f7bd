//! A query that borrows nothing, so that it can outlive the call that made it.

use sqlx::error::BoxDynError;
use sqlx::{Database, Execute, SqlStr};

pub(crate) struct OwnedQuery<DB: Database> {
    sql: SqlStr,
    statement: Option<DB::Statement>,
    arguments: Option<DB::Arguments>,
    is_persistent: bool,
}

impl<DB: Database> OwnedQuery<DB> {
    pub fn new<'q>(mut query: impl Execute<'q, DB>) -> sqlx::Result<Self> {
        Ok(Self {
            arguments: query.take_arguments().map_err(sqlx::Error::Encode)?,
            statement: query.statement().cloned(),
            is_persistent: query.persistent(),
            sql: query.sql(),
        })
    }
}

impl<DB: Database> Execute<'_, DB> for OwnedQuery<DB> {
    fn sql(self) -> SqlStr {
        self.sql
    }

    fn statement(&self) -> Option<&DB::Statement> {
        self.statement.as_ref()
    }

    fn take_arguments(&mut self) -> Result<Option<DB::Arguments>, BoxDynError> {
        Ok(self.arguments.take())
    }

    fn persistent(&self) -> bool {
        self.is_persistent
    }
}
