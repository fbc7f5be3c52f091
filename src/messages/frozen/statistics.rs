//! The names of a sample's statistics, which a table prints and prose picks by.

frozen_messages! {
    stat_count: "Observations", "Observações";
    stat_mean: "Mean", "Média";
    stat_median: "Median", "Mediana";
    stat_mode: "Mode", "Moda";
    stat_stdev: "Standard deviation", "Desvio-padrão";
    stat_min: "Minimum", "Mínimo";
    stat_first_quartile: "First quartile", "Primeiro quartil";
    stat_third_quartile: "Third quartile", "Terceiro quartil";
    stat_max: "Maximum", "Máximo";
    stat_skewness: "Skewness", "Assimetria";
    stat_kurtosis: "Excess kurtosis", "Excesso de curtose";
}
