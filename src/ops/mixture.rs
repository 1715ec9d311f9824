//! The mixture that a request is about: from a system file, by name, or from a table of recipes.

use serde::Deserialize;

use super::makeup::Makeup;
use crate::catalog::{self, Library};
use crate::error::{Error, Result, excerpt, within_limit};
use crate::flash::Predictor;
use crate::hazard::Screening;
use crate::input::Source;
use crate::input::system_file::SystemFile;
use crate::input::table::{InputForm, Listed, RecipeSheet, TableOptions, read_recipes};
use crate::product::{Ingredient, Product, Recipe};
use crate::system::{MAX_COMPONENTS, System};
use crate::thermo::{Composition, Model};
use crate::units::Basis;
use crate::units::text::key;
use crate::warning::{Warning, WarningCode};
use crate::wording::{Setting, wording};

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Mixture {
    pub(crate) system: Option<Source>,
    /// Liquids by name, or with a `system` some of its components.
    pub(crate) mix: Vec<Ingredient>,
    /// Whether those amounts are known to be percentages. Otherwise their sum tells.
    pub(crate) percent: bool,
    /// What the amounts measure; by default, moles.
    pub(crate) basis: Option<Basis>,
    pub(crate) model: Option<Model>,
    /// The ingredients to leave out of the liquid, by name or CAS number.
    pub(crate) non_volatile: Vec<String>,
    /// A table of compositions or recipes, in place of `mix`.
    pub(crate) input: Option<Source>,
    pub(crate) table: TableOptions,
    /// The one of its products that is meant.
    pub(crate) product: Option<String>,
}

/// The amounts that come with a mixture.
pub(super) enum Given {
    Exact(Composition),
    Product(Product),
}

impl Given {
    /// The liquid to calculate, which for a product is its worst, and what that is made of.
    pub(super) fn settle(&self, predictor: &Predictor) -> Result<(Composition, Option<Makeup>)> {
        match self {
            Self::Exact(x) => Ok((x.clone(), None)),
            Self::Product(product) => {
                Makeup::worst(product, predictor).map(|(x, makeup)| (x, Some(makeup)))
            }
        }
    }

    pub(super) fn qualify(&self, predictor: &Predictor, screening: &mut Screening) -> Result<()> {
        match self {
            Self::Exact(_) => Ok(()),
            Self::Product(product) => product.qualify(predictor, screening),
        }
    }
}

impl Mixture {
    pub(super) fn basis(&self) -> Basis {
        self.basis.unwrap_or(Basis::Mole)
    }

    pub(super) fn table_options(&self) -> TableOptions {
        TableOptions {
            basis: self.table.basis.or(self.basis),
            ..self.table.clone()
        }
    }

    /// The system, and the amounts if there are any. Without a file, the system is of the
    /// ingredients and any `extra` liquid.
    pub(super) fn load(
        &self,
        extra: Option<&str>,
        library: &Library,
    ) -> Result<(System, Option<Given>)> {
        within_limit(self.mix.len(), MAX_COMPONENTS, "components")?;
        let file = self
            .system
            .as_ref()
            .map(|source| SystemFile::read(source, library))
            .transpose()?;
        let system = file.map(|file| file.system);
        if self.is_product(system.as_ref(), library) {
            let (product, system) = self.load_product(system, extra, library)?;
            return Ok((system, Some(Given::Product(product))));
        }

        let system = system.map_or_else(|| self.named_system(extra, library), Ok)?;
        let given = (!self.mix.is_empty())
            .then(|| self.composition(&system))
            .transpose()?;
        Ok((system, given.map(Given::Exact)))
    }

    /// Whether there is more to it than an exact amount of each liquid.
    fn is_product(&self, system: Option<&System>, library: &Library) -> bool {
        let is_solid = |name: &str| match system {
            Some(system) => system
                .position(name)
                .is_some_and(|i| system.components[i].is_non_volatile()),
            None => library
                .find(name)
                .is_some_and(|own| own.component.is_non_volatile()),
        };
        let is_plain = |each: &Ingredient| {
            let is_marked = each.non_volatile || each.cas.is_some() || each.petroleum.is_some();
            each.amount.exact().is_some() && !is_marked && !is_solid(&each.name)
        };
        self.input.is_some() || !self.non_volatile.is_empty() || !self.mix.iter().all(is_plain)
    }

    fn load_product(
        &self,
        system: Option<System>,
        extra: Option<&str>,
        library: &Library,
    ) -> Result<(Product, System)> {
        let mut sheet = self.recipes(library)?;
        if sheet.products.len() > 1 {
            let names: Vec<&str> = sheet
                .products
                .iter()
                .map(|product| product.name.as_str())
                .collect();
            return Err(Error::ambiguous(
                format!(
                    "the table has several products: {}",
                    excerpt(&names.join(", "))
                ),
                wording!("choose one with ", Setting::Product.to("NAME")),
            ));
        }
        let Listed {
            name,
            recipe,
            place,
            ..
        } = sheet.products.remove(0);

        let loaded = match system {
            Some(system) => within(recipe?, &system).map(|product| (product, system)),
            None => Product::from_names(recipe?, extra, library),
        };
        let (product, mut system) = loaded.map_err(|error| error.at(place))?;
        system
            .warnings
            .extend(sheet.warnings.into_iter().chain(product.warnings.clone()));
        if self.input.is_some() {
            system.name = Some(name);
            system.readings.push(sheet.reading);
        }
        Ok((product, system))
    }

    /// The products of the table, or else the one of `mix`. There is at least one.
    pub(super) fn recipes(&self, library: &Library) -> Result<RecipeSheet> {
        let mut sheet = match &self.input {
            Some(input) => read_recipes(input, &self.table_options(), &self.non_volatile, library)?,
            None => self.only_recipe()?,
        };
        sheet.warnings.extend(self.unused_marks(&sheet.products));
        for recipe in sheet
            .products
            .iter_mut()
            .filter_map(|product| product.recipe.as_mut().ok())
        {
            recipe.mark_non_volatile(&self.non_volatile);
        }

        if let Some(wanted) = self.product.as_ref().filter(|_| self.input.is_some()) {
            let names: Vec<&str> = sheet
                .products
                .iter()
                .map(|product| product.name.as_str())
                .collect();
            let is_exact = names.contains(&wanted.as_str());
            let is_it = |name: &str| name == wanted || (!is_exact && key(name) == key(wanted));
            if !names.iter().any(|name| is_it(name)) {
                return Err(Error::unknown(
                    "product",
                    wanted,
                    &names[..names.len().min(50)],
                ));
            }
            sheet.products.retain(|product| is_it(&product.name));
        }
        Ok(sheet)
    }

    fn only_recipe(&self) -> Result<RecipeSheet> {
        if self.mix.is_empty() {
            let cause = wording!(
                Setting::NonVolatile,
                " is for ingredients that are given by name"
            );
            return Err(Error::invalid(
                cause,
                "in a system file, mark the component `non_volatile = true`",
            ));
        }
        let names: Vec<&str> = self.mix.iter().map(Ingredient::label).collect();
        let name = self.product.clone().unwrap_or_else(|| names.join(" + "));
        let recipe = Recipe {
            basis: self.basis(),
            is_in_percent: self.percent,
            ingredients: self.mix.clone(),
        };
        Ok(RecipeSheet {
            products: vec![Listed {
                cells: vec![name.clone()],
                name,
                place: None,
                recipe: Ok(recipe),
            }],
            header: vec!["product".into()],
            form: InputForm {
                text: None,
                has_decimal_comma: false,
            },
            reading: String::new(),
            warnings: Vec::new(),
        })
    }

    fn unused_marks(&self, products: &[Listed]) -> Vec<Warning> {
        let recipes = || {
            products
                .iter()
                .filter_map(|product| product.recipe.as_ref().ok())
        };
        let is_unused = |name: &&String| {
            !recipes()
                .flat_map(|recipe| &recipe.ingredients)
                .any(|each| each.is_called(name))
        };
        let warn = |name| {
            WarningCode::Assumed.with(format!(
                "\"{name}\" is marked as non-volatile, but is no ingredient"
            ))
        };
        self.non_volatile
            .iter()
            .filter(is_unused)
            .map(warn)
            .collect()
    }

    fn named_system(&self, extra: Option<&str>, library: &Library) -> Result<System> {
        let mut names: Vec<&str> = self.mix.iter().map(|part| part.name.as_str()).collect();
        let identity = |name: &str| match library.find(name) {
            Some(own) => Some(own.component.name()),
            None => catalog::exact(name).map(|entry| entry.cas),
        };
        let is_new = |extra: &&str| names.iter().all(|name| identity(name) != identity(extra));
        names.extend(extra.filter(is_new));
        library.system(&names)
    }

    fn composition(&self, system: &System) -> Result<Composition> {
        let whole = if self.percent { 100.0 } else { 1.0 };
        let mut given: Vec<Option<f64>> = vec![None; system.components.len()];
        for Ingredient { name, amount, .. } in &self.mix {
            if given[position(system, name)?]
                .replace(amount.highest_figure() / whole)
                .is_some()
            {
                return Err(duplicate(name));
            }
        }
        let amounts: Vec<f64> = given.iter().map(|amount| amount.unwrap_or(0.0)).collect();
        let sum: f64 = amounts.iter().sum();
        if self.percent && !Composition::adds_up(sum, 1.0) {
            return Err(Error::invalid(
                format!("the amounts sum to {} %", (sum * 1e8).round() / 1e6),
                "make them 100 %, or give one as `balance`",
            ));
        }
        system.composition(&amounts, self.basis())
    }
}

/// The product whose volatile ingredients are components of a `system`.
fn within(recipe: Recipe, system: &System) -> Result<Product> {
    let mut positions = Vec::new();
    for ingredient in &recipe.ingredients {
        let found = (!ingredient.non_volatile)
            .then(|| position(system, ingredient.label()))
            .transpose()?;
        if found.is_some() && positions.contains(&found) {
            return Err(duplicate(ingredient.label()));
        }
        positions.push(found.filter(|&i| !system.components[i].is_non_volatile()));
    }
    Product::new(recipe, positions)
}

fn duplicate(name: &str) -> Error {
    Error::invalid(
        format!("duplicate component: {name}"),
        "list each liquid once, with its total amount",
    )
}

/// The component with that name, or with a catalog synonym of it.
pub(super) fn position(system: &System, name: &str) -> Result<usize> {
    let by_synonym = || system.position_of_cas(catalog::exact(name)?.cas);
    match system.position(name).or_else(by_synonym) {
        Some(i) => Ok(i),
        None => system.index_of(name),
    }
}
